import { RouteConfig } from '@nestjs/platform-fastify';
import type { FastifyRequest } from 'fastify';
import { LIMITS } from '#election';

interface BodyRules {
  readonly limit: number;
  /** Only an admin may send one, and it has a budget of its own. */
  readonly isDocument?: true;
  /** It stays bytes, to be parsed off the main thread. */
  readonly isRaw?: true;
}

const KINDS = {
  usual: { limit: LIMITS.requestBytes },
  sheet: { limit: 2 * LIMITS.sheetImageBytes },
  document: { limit: LIMITS.documentBytes, isDocument: true },
  upload: { limit: LIMITS.documentBytes, isDocument: true, isRaw: true },
} satisfies Record<string, BodyRules>;

declare module 'fastify' {
  interface FastifyContextConfig {
    bodyKind?: keyof typeof KINDS;
  }
}

/** For a route whose body may be larger than usual. */
export const BodyKind = (bodyKind: keyof typeof KINDS): MethodDecorator => RouteConfig({ bodyKind });

export function bodyRulesOf({ routeOptions }: FastifyRequest): BodyRules {
  return KINDS[routeOptions.config.bodyKind ?? 'usual'];
}
