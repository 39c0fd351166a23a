import { setTimeout as sleep } from 'node:timers/promises';
import type { BoxProblem, ClaimedInspection, Figures, Problem, SheetUpload } from '#protocol';

/** The service understood the call and refused it. Sending it again will not help. */
export class StationRefusal extends Error {
  constructor(readonly problem: Problem) {
    super(problem.detail);
  }
}

export interface StationClientOptions {
  /** Where the API is, such as `http://127.0.0.1:3000`. */
  readonly url: string;
  readonly token: string;
  /** Hears of each failed attempt that will be made again. */
  readonly onRetry?: (error: Error) => void;
}

type Leased = Pick<ClaimedInspection, 'id' | 'lease'>;

const ANSWER_SECONDS = 30;
/** A proxy's `Retry-After` could outlast any lease. */
const LONGEST_PAUSE_SECONDS = 10;

/** The service, or a proxy, cannot answer now. */
class TryLater extends Error {
  readonly pauseMs: number;

  constructor({ status, headers }: Response) {
    super(`The service answered ${status}`);
    this.pauseMs = 1000 * Math.min(Number(headers.get('retry-after')) || 0, LONGEST_PAUSE_SECONDS);
  }
}

/**
 * A station's calls over HTTP. While the service is away or busy each is sent again, until it is answered or its
 * signal aborts. That is safe, since every call can be repeated. A refusal is thrown as `StationRefusal`.
 */
export class StationClient {
  private readonly base: URL;

  constructor(private readonly options: StationClientOptions) {
    const base = URL.canParse(options.url) ? new URL(options.url.replace(/\/*$/, '/')) : null;
    if (!base || !/^https?:$/.test(base.protocol))
      throw new TypeError('The URL must begin with http:// or https://');
    if (!/^[\x21-\x7e]+$/.test(options.token))
      throw new TypeError('The token is empty, or has characters that no token has');
    this.base = base;
  }

  /** `null` if no work came within `wait` seconds. */
  async claim(wait = 25, signal?: AbortSignal): Promise<ClaimedInspection | null> {
    return (await this.post('claim', { wait }, signal, wait)) as ClaimedInspection | null;
  }

  /** Resolves once the result is on disk. */
  async submit(
    { id, lease }: Leased,
    { votes, rankings, blank, invalid, disputed, ballots, contests }: Figures,
    signal?: AbortSignal,
  ): Promise<void> {
    await this.post(
      `${id}/result`,
      { lease, votes, rankings, blank, invalid, disputed, ballots, contests },
      signal,
    );
  }

  async heartbeat({ id, lease }: Leased, signal?: AbortSignal): Promise<void> {
    await this.post(`${id}/heartbeat`, { lease }, signal);
  }

  async release({ id, lease }: Leased, signal?: AbortSignal): Promise<void> {
    await this.post(`${id}/release`, { lease }, signal);
  }

  async report({ id, lease }: Leased, problem: BoxProblem, signal?: AbortSignal): Promise<void> {
    await this.post(`${id}/problem`, { lease, ...problem }, signal);
  }

  async sendSheet({ id, lease }: Leased, sheet: SheetUpload, signal?: AbortSignal): Promise<void> {
    await this.post(`${id}/sheets`, { lease, ...sheet }, signal);
  }

  private async post(path: string, body: object, signal?: AbortSignal, wait = 0): Promise<unknown> {
    for (let pause = 100; ; pause = Math.min(2 * pause, 2_000)) {
      signal?.throwIfAborted();
      try {
        return await this.attempt(path, JSON.stringify(body), wait + ANSWER_SECONDS, signal);
      } catch (error) {
        if (error instanceof StationRefusal || signal?.aborted) throw error;
        const { cause } = error as Error;
        this.options.onRetry?.(cause instanceof Error ? cause : (error as Error));
        const asked = error instanceof TryLater ? error.pauseMs : 0;
        await sleep(Math.max(asked, pause / 2) + pause * Math.random(), undefined, { signal });
      }
    }
  }

  private async attempt(path: string, body: string, seconds: number, signal?: AbortSignal): Promise<unknown> {
    const call = new AbortController();
    const abort = (): void => call.abort();
    const timer = setTimeout(abort, seconds * 1000);
    signal?.addEventListener('abort', abort);
    try {
      const headers = { authorization: `Bearer ${this.options.token}`, 'content-type': 'application/json' };
      const response = await fetch(new URL(`v1/inspections/${path}`, this.base), {
        method: 'POST',
        headers,
        body,
        signal: call.signal,
      });
      const { status, ok } = response;
      const text = await response.text();
      if (ok) return text === '' ? null : JSON.parse(text);
      if (status >= 500 || status === 429 || status === 408) throw new TryLater(response);
      const isOurs = response.headers.get('content-type')?.startsWith('application/problem+json');
      const foreign: Problem = {
        status,
        code: 'bad_request',
        title: '',
        detail: `The URL answered ${status}, and not as Clinch does.`,
      };
      throw new StationRefusal(isOurs ? (JSON.parse(text) as Problem) : foreign);
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', abort);
    }
  }
}
