import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import type { Identity } from '#protocol';

declare module 'fastify' {
  interface FastifyRequest {
    /** Set by `AuthModule` on every route that needs a token. */
    caller?: Identity;
  }
}

export function needsToken(request: FastifyRequest): boolean {
  return /^\/(v1\/|metrics$)/.test(request.routeOptions.url ?? '');
}

export function bearerToken(request: FastifyRequest): string | undefined {
  return /^Bearer +(\S+) *$/i.exec(request.headers.authorization ?? '')?.[1];
}

export const Caller = createParamDecorator(
  (_: unknown, context: ExecutionContext) => context.switchToHttp().getRequest<FastifyRequest>().caller,
);

export const Token = createParamDecorator((_: unknown, context: ExecutionContext) =>
  bearerToken(context.switchToHttp().getRequest<FastifyRequest>()),
);
