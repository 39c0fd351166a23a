import { stored } from '../stored';

const KEPT_AT_MOST = 50;

/** The calls that may have arrived though no answer did. Saved, so that a reload does not make a repeat new. */
const unanswered = stored<readonly { readonly content: string; readonly key: string }[]>(
  'sessionStorage',
  'unanswered',
  [],
);

/** `crypto.randomUUID` is missing on plain HTTP, which is what a hall's own network often has. */
export function randomKey(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join('-');
}

/** Stands for a call, whose body can be too large to save. The server refuses a key whose body differs. */
export function contentOf(path: string, body: string, occasion = ''): string {
  let hash = 0x811c9dc5;
  for (let at = 0; at < body.length; at++) hash = Math.imul(hash ^ body.charCodeAt(at), 0x01000193);
  return JSON.stringify([path, body.length, hash, occasion]);
}

export function isUnanswered(content: string): boolean {
  return unanswered.get().some((it) => it.content === content);
}

/** The `Idempotency-Key` for a call: the same one until the server has accepted or refused it. */
export function keyFor(content: string): string {
  const known = unanswered.get().find((it) => it.content === content);
  if (known) return known.key;
  const key = randomKey();
  unanswered.set([...unanswered.get(), { content, key }].slice(-KEPT_AT_MOST));
  return key;
}

export function markAnswered(content: string): void {
  unanswered.set(unanswered.get().filter((it) => it.content !== content));
}
