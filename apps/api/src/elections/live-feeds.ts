import type { ServerResponse } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import type { Status } from '#protocol';
import { Views } from '#service';

const LOOK_MS = 400;
const KEEP_ALIVE_MS = 10_000;

interface Viewer {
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

/** One look at an election serves all who watch it. A viewer that is cut off reconnects and gets it whole. */
@Injectable()
export class LiveFeeds {
  private readonly audiences = new Map<string, Set<Viewer>>();

  constructor(private readonly views: Views) {}

  join(status: Status, response: ServerResponse, isStillAllowed: () => Promise<boolean>): void {
    if (response.destroyed) return;
    response.writeHead(200, {
      'content-type': 'text/event-stream',
      'cache-control': 'no-store',
      'x-accel-buffering': 'no',
      connection: 'close',
    });
    response.write(event(status));
    const viewer = { response, status };
    const known = this.audiences.get(status.id);
    const audience = (known ?? new Set<Viewer>()).add(viewer);
    const keepAlive = async (): Promise<void> => {
      if (!(await isStillAllowed().catch(() => false))) response.end();
      else if (!response.writableEnded) response.write(':\n\n');
    };
    const timer = setInterval(() => void keepAlive(), KEEP_ALIVE_MS);
    response.once('close', () => {
      clearInterval(timer);
      audience.delete(viewer);
    });
    if (known) return;
    this.audiences.set(status.id, audience);
    void this.follow(status.id, audience);
  }

  drain(): void {
    for (const audience of this.audiences.values()) for (const { response } of audience) response.end();
  }

  private async follow(id: string, audience: ReadonlySet<Viewer>): Promise<void> {
    for (let pause = LOOK_MS; ;) {
      await sleep(pause, undefined, { ref: false });
      const started = Date.now();
      const status = audience.size > 0 ? await this.views.status(id).catch(() => null) : null;
      if (!status?.ok) break;
      const updates = new Map<Status, string | null>();
      for (const viewer of audience) {
        // A slow viewer skips updates instead of piling them up.
        if (viewer.response.writableEnded || viewer.response.writableNeedDrain) continue;
        if (!updates.has(viewer.status)) updates.set(viewer.status, update(viewer.status, status.value));
        const text = updates.get(viewer.status);
        if (text) viewer.response.write(text);
        viewer.status = status.value;
      }
      // Watching a huge election must not take the time that counting it needs.
      pause = Math.max(LOOK_MS, 4 * (Date.now() - started));
    }
    this.audiences.delete(id);
    for (const { response } of audience) response.end();
  }
}
