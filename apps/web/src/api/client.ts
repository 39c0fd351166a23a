import { fail, ok, type Fault, type Result } from '#election';
import type { Problem, ProblemCode } from '#protocol';
import { currentSession, signOut } from '../session/session';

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
}

type Method = 'GET' | 'POST' | 'DELETE';

const OFFLINE: Trouble = { code: 'offline', detail: 'The server does not answer. Check the connection.' };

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
  { body, signal, seconds = 30, token = currentSession()?.token ?? '' }: CallOptions = {},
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
        ...(method === 'POST' && { 'content-type': 'application/json' }),
      },
      body: method === 'POST' ? JSON.stringify(body ?? {}) : undefined,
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

/** A call with a JSON answer; an empty one gives `null`. */
export function call<T>(method: Method, path: string, options?: CallOptions): Promise<Answer<T>> {
  return exchange(method, path, async (it) => JSON.parse((await it.text()) || 'null') as T, options);
}

export function loadBlob(path: string, signal?: AbortSignal): Promise<Answer<Blob>> {
  return exchange('GET', path, (response) => response.blob(), { signal, seconds: null });
}
