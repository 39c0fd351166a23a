import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import { ApiHeader } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { readOnce } from '#service';
import { orRefuse } from './refused';

export const TakesKey = ApiHeader({
  name: 'Idempotency-Key',
  required: false,
  description: 'A repeat with the same key has no second effect. The same key with another request gets 409',
});

/** The call's `Idempotency-Key` with the request that it belongs to, or `undefined`. */
export const Key = createParamDecorator((_: unknown, context: ExecutionContext) => {
  const { headers, routeOptions, params, body } = context.switchToHttp().getRequest<FastifyRequest>();
  return orRefuse(readOnce(headers['idempotency-key'], routeOptions.url, params, asMeant(body ?? {})));
});

/** A dry run is of the same request as the call that follows it. */
function asMeant(body: unknown): unknown {
  return typeof body === 'object' && body !== null && 'dryRun' in body
    ? { ...body, dryRun: undefined }
    : body;
}
