import { setTimeout as sleep } from 'node:timers/promises';
import type { ClaimedInspection } from '#protocol';
import { printError, type Answer, type RunningStation } from './station';
import { StationClient, StationRefusal } from './station-client';

export interface InspectionContext {
  /** Aborts when the lease is lost, the election is cancelled, or the station is told to stop. */
  readonly signal: AbortSignal;
  readonly client: StationClient;
}

export interface HttpStationOptions {
  readonly url: string;
  readonly token: string;
  /** If it throws, the inspection is given back. Heartbeats are sent while it runs. */
  readonly inspect: (inspection: ClaimedInspection, context: InspectionContext) => Answer | Promise<Answer>;
  /** Hears that the service has stored an answer. */
  readonly onStored?: (inspection: ClaimedInspection, answer: NonNullable<Answer>) => void | Promise<void>;
  readonly onError?: (error: Error) => void;
}

/** So that a box that this station cannot do does not come straight back to it. */
const REST_MS = 1_000;
const RELEASE_MS = 5_000;

async function keepLease(
  client: StationClient,
  inspection: ClaimedInspection,
  work: AbortController,
): Promise<void> {
  const { signal } = work;
  try {
    for (;;) {
      await sleep((inspection.leaseSeconds * 1000) / 3, undefined, { signal });
      await client.heartbeat(inspection, signal);
    }
  } catch (error) {
    work.abort(error);
  }
}

/** A station that claims, inspects and submits over HTTP until it is stopped. */
export function runHttpStation({
  url,
  token,
  inspect,
  onStored,
  onError = printError,
}: HttpStationOptions): RunningStation {
  const client = new StationClient({ url, token, onRetry: onError });
  const stopping = new AbortController();

  /** True if an answer was stored. */
  async function attend(inspection: ClaimedInspection): Promise<boolean> {
    const work = new AbortController();
    const abort = (): void => work.abort();
    stopping.signal.addEventListener('abort', abort);
    void keepLease(client, inspection, work);
    try {
      const answer = await inspect(inspection, { signal: work.signal, client });
      if (!answer) return false;
      // No signal: a count that has been made is delivered, however long that takes.
      await ('problem' in answer ? client.report(inspection, answer) : client.submit(inspection, answer));
      await onStored?.(inspection, answer);
      return true;
    } catch (error) {
      if (!stopping.signal.aborted) onError((work.signal.aborted ? work.signal.reason : error) as Error);
      return false;
    } finally {
      stopping.signal.removeEventListener('abort', abort);
      work.abort();
    }
  }

  async function run(): Promise<void> {
    const { signal } = stopping;
    try {
      while (!signal.aborted) {
        const inspection = await client.claim(undefined, signal);
        if (!inspection || (await attend(inspection))) continue;
        // If this fails the lease runs out, which gives the inspection back as well.
        await client.release(inspection, AbortSignal.timeout(RELEASE_MS)).catch(() => undefined);
        await sleep(REST_MS, undefined, { signal });
      }
    } catch (error) {
      if (error instanceof StationRefusal || !signal.aborted) throw error;
    }
  }

  const done = run();
  return {
    done,
    stop() {
      stopping.abort();
      return done;
    },
  };
}
