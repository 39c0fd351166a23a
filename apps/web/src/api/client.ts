import { fail, ok, type Fault, type Result } from '#election';
import type { Problem, ProblemCode, Started } from '#protocol';
import { currentSession, signOut } from '../session/session';
import { contentOf, keyFor, markAnswered } from './intentions';
import { lastStarted } from './last-started';

/** A refusal by the server, or no answer from it. */
export interface Trouble {
  readonly code: ProblemCode | 'offline';
  readonly detail: string;
  readonly errors?: readonly Fault[];
}

export type Answer<T> = Result<T, Trouble>;

export interface CallOptions {
  readonly body?: unknown;
  readonly signal?: AbortSignal;
  /** Gives up after so long; `null` waits as long as it takes. */
  readonly seconds?: number | null;
  /** Instead of the session's. */
  readonly token?: string;
  /** The call stores nothing, so it needs no `Idempotency-Key`. */
  readonly dryRun?: boolean;
  /** Makes it a new intention, though a call with the same body may still be unanswered. */
  readonly occasion?: string;
}

interface Sending extends Pick<CallOptions, 'signal' | 'seconds' | 'token'> {
  readonly json?: string;
  readonly key?: string;
}

type Method = 'GET' | 'POST' | 'DELETE';

const OFFLINE: Trouble = { code: 'offline', detail: 'The server does not answer. Check the connection.' };

const SAFE_TO_REPEAT = 'It may have arrived. Send it again unchanged: it takes effect only once.';

/** Whether the same call may succeed later. */
export function isPassing({ code }: Trouble): boolean {
  return ['offline', 'unavailable', 'too_many_attempts', 'internal', 'unreadable_store'].includes(code);
}

async function troubleOf(response: Response): Promise<Trouble> {
  if (response.headers.get('content-type')?.includes('problem+json'))
    return (await response.json()) as Problem;
  // Not Clinch's own answer, but that of a proxy in between.
  if (response.status === 413)
    return { code: 'too_large', detail: 'A proxy refused the upload as too large.' };
  return { code: 'unavailable', detail: `The server cannot be reached (HTTP ${response.status}).` };
}

/** The one place that talks to the API. The token goes in a header and nowhere else. */
export async function exchange<T>(
  method: Method,
  path: string,
  read: (response: Response) => Promise<T>,
  { json, key, signal, seconds = 30, token = currentSession()?.token ?? '' }: Sending = {},
): Promise<Answer<T>> {
  const request = new AbortController();
  const abort = (): void => request.abort();
  const timer = seconds === null ? undefined : setTimeout(abort, seconds * 1000);
  signal?.addEventListener('abort', abort);
  try {
    signal?.throwIfAborted();
    const response = await fetch(`v1/${path}`, {
      method,
      headers: {
        authorization: `Bearer ${token}`,
        ...(json && { 'content-type': 'application/json' }),
        ...(key && { 'idempotency-key': key }),
      },
      body: json,
      cache: 'no-store',
      signal: request.signal,
    });
    if (response.ok) return ok(await read(response));
    const trouble = await troubleOf(response);
    if (trouble.code === 'unauthorized')
      signOut(token, 'This access was revoked. Ask an admin for a new link.');
    return fail(trouble);
  } catch {
    return fail(OFFLINE);
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', abort);
  }
}

/** A call with a JSON answer; an empty one gives `null`. What an admin posts has one effect, however often. */
export async function call<T>(method: Method, path: string, options: CallOptions = {}): Promise<Answer<T>> {
  const read = async (response: Response): Promise<T> => JSON.parse((await response.text()) || 'null') as T;
  if (method !== 'POST') return exchange(method, path, read, options);
  const json = JSON.stringify(options.body ?? {});
  if (options.dryRun || currentSession()?.role !== 'admin')
    return exchange(method, path, read, { ...options, json });

  const content = contentOf(path, json, options.occasion);
  const answer = await exchange(method, path, read, { ...options, json, key: keyFor(content) });
  if (!answer.ok && isPassing(answer.error))
    return fail({ ...answer.error, detail: `${answer.error.detail} ${SAFE_TO_REPEAT}` });
  markAnswered(content);
  if (answer.ok && path === 'elections') lastStarted.set(answer.value as Started);
  return answer;
}

export function loadBlob(path: string, signal?: AbortSignal): Promise<Answer<Blob>> {
  return exchange('GET', path, (response) => response.blob(), { signal, seconds: null });
}
