import { hash } from 'node:crypto';
import { KEY_REUSED, type Once } from '#count';
import { FieldReader, ok, type Result } from '#election';
import { refuseInput, type Refusal } from '#protocol';
import type { FirstRequest } from '#store';
import type { Backend } from './backend';
import { newOrigin } from './first-lines';

/** The same for the same JSON, in whatever order its fields come. */
function canonical(value: unknown): string {
  return JSON.stringify(value, (_, it: unknown) =>
    typeof it === 'object' && it !== null && !Array.isArray(it)
      ? Object.fromEntries(Object.entries(it).sort(([a], [b]) => (a < b ? -1 : 1)))
      : it,
  );
}

/** For the header `Idempotency-Key`, if there is one. `request` is all that makes the call what it is. */
export function readOnce(header: unknown, ...request: unknown[]): Result<Once | undefined, Refusal> {
  if (header === undefined) return ok(undefined);
  const read = new FieldReader();
  const key = read.name('Idempotency-Key', header);
  if (read.faults.length > 0) return refuseInput(read.faults);
  const parts = request.map((part) => (part instanceof Uint8Array ? hash('sha256', part) : part));
  return ok({ key: hash('sha256', key), request: hash('sha256', canonical(parts)) });
}

/**
 * Keeps a key to one request over all routes, and gives each repeat what the first one got: the same id and time.
 * It is not atomic with `act`, which must itself be safe to repeat. A command is, since its key is in its log line.
 */
export async function withKey<T>(
  { store }: Backend,
  once: Once | undefined,
  by: string,
  act: (first: FirstRequest) => Promise<Result<T, Refusal>>,
): Promise<Result<T, Refusal>> {
  const own = { request: once?.request ?? '', ...newOrigin(store, by) };
  if (!once) return act(own);
  const first = await store.requests.begin(once.key, own);
  if (first.request !== once.request) return KEY_REUSED;
  const result = await act(first);
  if (!first.done)
    await (result.ok ? store.requests.finish(once.key, first) : store.requests.forget(once.key, first));
  return result;
}
