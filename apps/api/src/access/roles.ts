import {
  applyDecorators,
  createParamDecorator,
  SetMetadata,
  type CanActivate,
  type ExecutionContext,
} from '@nestjs/common';
import type { Reflector } from '@nestjs/core';
import { ApiBearerAuth, ApiResponse } from '@nestjs/swagger';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { Identity, Role } from '#protocol';
import { isLarge } from '../http/json-body';
import { orRefuse, Refused } from '../http/refused';
import type { Gatekeeper } from './gatekeeper';

const identities = new WeakMap<FastifyRequest, Identity>();

export function bearerToken(request: FastifyRequest): string | undefined {
  return /^Bearer +(\S+) *$/i.exec(request.headers.authorization ?? '')?.[1];
}

export function insistOnRole(identity: Identity | undefined, roles: readonly Role[]): void {
  if (identity && roles.includes(identity.role)) return;
  throw new Refused({
    code: 'forbidden',
    detail: `This call needs a token of this role: ${roles.join(' or ')}.`,
  });
}

/** Before any body is read, so that a stranger cannot make the server take in an upload. */
export function identifyCallers(server: FastifyInstance, gatekeeper: Gatekeeper): void {
  server.addHook('onRequest', async (request) => {
    if (!/^\/(v1\/|metrics$)/.test(request.routeOptions.url ?? '')) return;
    const identity = orRefuse(await gatekeeper.identify(bearerToken(request), request.ip));
    if (isLarge(request)) insistOnRole(identity, ['admin']);
    identities.set(request, identity);
  });
}

/** The roles that may make a call. A route that has a token and no `@Allow` is for admins. */
export function Allow(...roles: Role[]): ClassDecorator & MethodDecorator {
  const problem = { 'application/problem+json': { schema: { $ref: '#/components/schemas/Problem' } } };
  const description = `An error. Without a token of the role ${roles.join(' or ')}: 401 or 403.`;
  return applyDecorators(
    SetMetadata(Allow, roles),
    ApiBearerAuth(),
    ApiResponse({ status: 'default', description, content: problem }),
  );
}

export const Caller = createParamDecorator((_: unknown, context: ExecutionContext) =>
  identities.get(context.switchToHttp().getRequest<FastifyRequest>()),
);

export class RolesGuard implements CanActivate {
  constructor(private readonly reflector: Reflector) {}

  canActivate(context: ExecutionContext): boolean {
    const identity = identities.get(context.switchToHttp().getRequest<FastifyRequest>());
    const roles = this.reflector.getAllAndOverride<Role[] | undefined>(Allow, [
      context.getHandler(),
      context.getClass(),
    ]);
    if (roles ?? identity) insistOnRole(identity, roles ?? ['admin']);
    return true;
  }
}
