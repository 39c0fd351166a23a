export interface Api {
  readonly url: string;
  readonly token: string;
}

/** A POST if it has a body. */
export async function callApi<T>({ url, token }: Api, path: string, body?: string): Promise<T> {
  const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
  const response = await fetch(`${url}/v1/${path}`, { method: body ? 'POST' : 'GET', headers, body });
  if (!response.ok) throw new Error(await response.text());
  return (await response.json()) as T;
}
