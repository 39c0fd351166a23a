import { fail, messageOf } from '#election';
import type { Problem } from '#protocol';
import { Exit, orExitRefused } from '../exit';
import type { RemoteFlags } from '../flags';

/** Joins the parts of a path under `/v1`, each of which may be users' text. */
export const route = (...parts: string[]): string => `v1/${parts.map(encodeURIComponent).join('/')}`;

/** A successful answer, or the exit that fits the failure. */
export async function send(
  { url, token }: RemoteFlags,
  method: string,
  path: string,
  body?: object,
): Promise<Response> {
  if (!/^https?:\/\//.test(url) || !URL.canParse(url))
    throw new Exit(2, '--url must begin with http:// or https://');
  if (!token || !/^[\x21-\x7e]+$/.test(token))
    throw new Exit(2, "give an admin's token in CLINCH_ADMIN_TOKEN, or with --token");
  const response = await fetch(new URL(path, url.replace(/\/*$/, '/')), {
    method,
    headers: { authorization: `Bearer ${token}`, ...(body && { 'content-type': 'application/json' }) },
    body: body instanceof Uint8Array ? body : body && JSON.stringify(body),
  }).catch((error: Error) => {
    throw new Exit(
      1,
      `cannot reach the service at ${new URL(url).origin}: ${messageOf(error.cause ?? error)}`,
    );
  });
  if (response.ok) return response;
  if (!response.headers.get('content-type')?.startsWith('application/problem+json')) {
    throw new Exit(1, `${new URL(url).origin} answered ${response.status}, and not as Clinch does`);
  }
  return orExitRefused(fail((await response.json()) as Problem));
}

export async function call<T>(flags: RemoteFlags, method: string, path: string, body?: object): Promise<T> {
  const text = await (await send(flags, method, path, body)).text();
  return JSON.parse(text || '{}') as T;
}

export function print<T>({ json }: RemoteFlags, answer: T, show: (answer: T) => string): void {
  console.log(json ? JSON.stringify(answer, null, 2) : show(answer));
}
