import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { fail, messageOf } from '#election';
import type { Problem } from '#protocol';
import { Exit, orExitRefused } from '../exit';
import type { RemoteFlags } from '../flags';
import { printable } from '../terminal';

/** Joins the parts of a path under `/v1`, each of which may be users' text. */
export const route = (...parts: string[]): string => `v1/${parts.map(encodeURIComponent).join('/')}`;

const PAUSES_MS = [200, 1_000, 3_000];
const BUSY_MS = 300_000;

/** A call that an overloaded service refused had no effect, so any may be sent again. */
async function fetchWhenAdmitted(url: URL, request: RequestInit): Promise<Response> {
  for (let tries = 1, deadline = Date.now() + BUSY_MS; ; tries++) {
    const response = await fetch(url, request);
    if (response.status !== 503 || Date.now() > deadline) return response;
    const problem = (await response
      .clone()
      .json()
      .catch(() => null)) as Problem | null;
    if (!problem?.overloaded) return response;
    if (tries === 1) console.error('The service is busy. Waiting for it…');
    await sleep(1000 * (Number(response.headers.get('retry-after')) + Math.min(tries, 5) * Math.random()));
  }
}

/** A call with a key is sent again if its answer is lost, since a repeat has no second effect. */
async function fetchAgain(url: URL, request: RequestInit, key: string | null): Promise<Response> {
  const pauses = key === null ? [] : [...PAUSES_MS];
  for (let mayHaveArrived = false; ; mayHaveArrived = true) {
    const pause = pauses.shift();
    try {
      const response = await fetchWhenAdmitted(url, request);
      if (response.status < 502 || pause === undefined) return response;
    } catch (error) {
      const cause = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
      const neverLeft = !mayHaveArrived && ['ECONNREFUSED', 'ENOTFOUND'].includes(cause.code ?? '');
      const doubt =
        key === null || neverLeft ? '' : '. The call may have had its effect: look before you repeat it';
      if (neverLeft || pause === undefined)
        throw new Exit(1, `cannot reach the service at ${url.origin}: ${messageOf(cause)}${doubt}`);
    }
    await sleep(pause);
  }
}

/** A successful answer, or the exit that fits the failure. */
export async function send(
  { url, token }: RemoteFlags,
  method: string,
  path: string,
  body?: object,
  key: string | null = method === 'POST' ? randomUUID() : null,
): Promise<Response> {
  if (!/^https?:\/\//.test(url) || !URL.canParse(url))
    throw new Exit(2, '--url must begin with http:// or https://');
  if (!token || !/^[\x21-\x7e]+$/.test(token))
    throw new Exit(2, "give an admin's token in CLINCH_ADMIN_TOKEN, or with --token");
  const headers = {
    authorization: `Bearer ${token}`,
    ...(body && { 'content-type': 'application/json' }),
    ...(key !== null && { 'idempotency-key': key }),
  };
  const request = { method, headers, body: body instanceof Uint8Array ? body : body && JSON.stringify(body) };
  const response = await fetchAgain(new URL(path, url.replace(/\/*$/, '/')), request, key);
  if (response.ok) return response;
  if (!response.headers.get('content-type')?.startsWith('application/problem+json')) {
    throw new Exit(1, `${new URL(url).origin} answered ${response.status}, and not as Clinch does`);
  }
  return orExitRefused(fail((await response.json()) as Problem));
}

export async function call<T>(
  flags: RemoteFlags,
  method: string,
  path: string,
  body?: object,
  key?: string | null,
): Promise<T> {
  const text = await (await send(flags, method, path, body, key)).text();
  return JSON.parse(text || '{}') as T;
}

export function print<T>({ json }: RemoteFlags, answer: T, show: (answer: T) => string): void {
  console.log(json ? JSON.stringify(answer, null, 2) : show(answer));
}

/** On standard error, so that a script still reads only the answer. */
export function warned<T extends { readonly warnings?: readonly string[] }>(answer: T): T {
  for (const warning of answer.warnings ?? []) console.error(`Warning: ${printable(warning)}`);
  return answer;
}
