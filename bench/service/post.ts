import { Agent, request } from 'node:http';

export interface Posted {
  /** 0 if no answer came. */
  readonly status: number;
  readonly hasRetryAfter: boolean;
  readonly text: string;
  readonly ms: number;
}

const agent = new Agent({ keepAlive: true, maxFreeSockets: Infinity });

const ignore = (): void => undefined;

/** One try, which costs the sender less than `fetch` does. */
export function post(url: string, token: string, body: string | Buffer): Promise<Posted> {
  const started = performance.now();
  return new Promise((resolve) => {
    let text = '';
    const end = (status: number, hasRetryAfter = false): void =>
      resolve({ status, hasRetryAfter, text, ms: performance.now() - started });
    request(url, { method: 'POST', agent, headers: { authorization: `Bearer ${token}` } }, (response) =>
      response
        .on('data', (chunk) => (text += chunk))
        .on('error', () => end(0))
        .on('end', () => end(response.statusCode ?? 0, 'retry-after' in response.headers)),
    )
      .on('error', () => end(0))
      // A refusal can come while the body is still being written, and the socket's error after the request has ended.
      .on('socket', (socket) => socket.off('error', ignore).on('error', ignore))
      .end(body);
  });
}
