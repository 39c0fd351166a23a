import type { ServerResponse } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable, type BeforeApplicationShutdown } from '@nestjs/common';
import type { Status } from '#protocol';
import { Views } from '#service';

const POLL_MS = 400;
const KEEP_ALIVE_MS = 10_000;

interface Subscriber {
  readonly response: ServerResponse;
  /** What it was sent last. */
  status: Status;
}

const event = (status: Status): string => `data: ${JSON.stringify(status)}\n\n`;
const isSame = (a: unknown, b: unknown): boolean => a === b || JSON.stringify(a) === JSON.stringify(b);

/** `null` if nothing has changed. */
function update(before: Status, now: Status): string | null {
  const districts = now.districts.filter((district, place) => !isSame(district, before.districts[place]));
  const rest = (status: Status): object => ({ ...status, districts: null, secondsLeft: null });
  return districts.length === 0 && isSame(rest(before), rest(now)) ? null : event({ ...now, districts });
}

/** One reading of an election serves all who watch it. A subscriber that is cut off reconnects and gets it whole. */
@Injectable()
export class StatusStreamService implements BeforeApplicationShutdown {
  private readonly subscribersById = new Map<string, Set<Subscriber>>();

  constructor(private readonly views: Views) {}

  subscribe(status: Status, response: ServerResponse, isStillAllowed: () => Promise<boolean>): void {
    if (response.destroyed) return;
    response.writeHead(200, {
      'content-type': 'text/event-stream',
      'cache-control': 'no-store',
      'x-accel-buffering': 'no',
      connection: 'close',
    });
    response.write(event(status));
    const subscriber = { response, status };
    const known = this.subscribersById.get(status.id);
    const subscribers = (known ?? new Set<Subscriber>()).add(subscriber);
    const keepAlive = async (): Promise<void> => {
      if (!(await isStillAllowed().catch(() => false))) response.end();
      else if (!response.writableEnded) response.write(':\n\n');
    };
    const timer = setInterval(() => void keepAlive(), KEEP_ALIVE_MS);
    response.once('close', () => {
      clearInterval(timer);
      subscribers.delete(subscriber);
    });
    if (known) return;
    this.subscribersById.set(status.id, subscribers);
    void this.poll(status.id, subscribers);
  }

  beforeApplicationShutdown(): void {
    for (const subscribers of this.subscribersById.values())
      for (const { response } of subscribers) response.end();
  }

  private async poll(id: string, subscribers: ReadonlySet<Subscriber>): Promise<void> {
    for (let pause = POLL_MS; ;) {
      await sleep(pause, undefined, { ref: false });
      const started = Date.now();
      const status = subscribers.size > 0 ? await this.views.status(id).catch(() => null) : null;
      if (!status?.ok) break;
      const updates = new Map<Status, string | null>();
      for (const subscriber of subscribers) {
        // A slow subscriber skips updates instead of piling them up.
        if (subscriber.response.writableEnded || subscriber.response.writableNeedDrain) continue;
        if (!updates.has(subscriber.status))
          updates.set(subscriber.status, update(subscriber.status, status.value));
        const text = updates.get(subscriber.status);
        if (text) subscriber.response.write(text);
        subscriber.status = status.value;
      }
      // Watching a huge election must not take the time that counting it needs.
      pause = Math.max(POLL_MS, 4 * (Date.now() - started));
    }
    this.subscribersById.delete(id);
    for (const { response } of subscribers) response.end();
  }
}
