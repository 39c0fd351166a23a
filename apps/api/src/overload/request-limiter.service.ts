import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { LIMITS } from '#election';
import { bearerToken } from '../auth/caller';
import { Budget } from './budget';
import { Overloaded } from './overloaded';

export type Resource = 'requests' | 'bodies' | 'documents';

/** Bounds what the requests in progress hold. A station's long poll is its token's first request, and so always fits. */
@Injectable()
export class RequestLimiterService {
  private readonly budgets: Readonly<Record<Resource, Budget>> = {
    requests: new Budget({ guaranteed: 1, perToken: LIMITS.requestsPerToken, shared: LIMITS.sharedRequests }),
    bodies: new Budget({
      guaranteed: LIMITS.guaranteedBytes,
      perToken: LIMITS.bodyBytesPerToken,
      shared: LIMITS.sharedBodyBytes,
    }),
    documents: new Budget({
      guaranteed: LIMITS.guaranteedBytes,
      perToken: LIMITS.documentBytesPerToken,
      shared: LIMITS.sharedDocumentBytes,
    }),
  };
  private readonly reserved = new WeakMap<FastifyRequest, Map<Resource, number>>();

  /** Makes the request's share at least `total`, or throws `Overloaded`. */
  reserve(request: FastifyRequest, resource: Resource, total: number): void {
    const shares = this.reserved.get(request) ?? new Map<Resource, number>();
    const more = total - (shares.get(resource) ?? 0);
    if (more <= 0) return;
    if (!this.budgets[resource].take(bearerToken(request) ?? '', more)) throw new Overloaded(resource);
    this.reserved.set(request, shares.set(resource, total));
  }

  release(request: FastifyRequest): void {
    for (const [resource, amount] of this.reserved.get(request) ?? [])
      this.budgets[resource].release(bearerToken(request) ?? '', amount);
    this.reserved.delete(request);
  }
}
