import type { Client } from './connection';
import { KEYS } from './keys';
import { script } from './script';

/** The first request with an idempotency key, and all that its repeats must have in common with it. */
export interface FirstRequest {
  readonly request: string;
  /** For whatever it makes. */
  readonly id: string;
  readonly at: string;
  readonly by: string;
  /** What it was to make has been made, and may be gone again. */
  readonly done?: true;
}

const begin = script<string>(`
redis.call('HSETNX', KEYS[1], ARGV[1], ARGV[2])
return redis.call('HGET', KEYS[1], ARGV[1])`);

const forget = script<null>(`
if redis.call('HGET', KEYS[1], ARGV[1]) == ARGV[2] then redis.call('HDEL', KEYS[1], ARGV[1]) end`);

/** Admins' idempotency keys, by their digests. They never expire: a repeat may come at any time. */
export class Requests {
  constructor(private readonly client: Client) {}

  /** The request that has the key: this one, unless another came first. */
  async begin(key: string, request: FirstRequest): Promise<FirstRequest> {
    return JSON.parse(
      await begin(this.client, [KEYS.requests], [key, JSON.stringify(request)]),
    ) as FirstRequest;
  }

  async finish(key: string, request: FirstRequest): Promise<void> {
    await this.client.hset(KEYS.requests, key, JSON.stringify({ ...request, done: true }));
  }

  /** Frees the key of a request that was refused, unless it has been finished meanwhile. */
  async forget(key: string, request: FirstRequest): Promise<void> {
    await forget(this.client, [KEYS.requests], [key, JSON.stringify(request)]);
  }
}
