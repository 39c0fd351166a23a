import { useState } from 'react';
import type { LiveUpdate, Status } from '#protocol';
import { electionPath } from '../routes';
import { exchange, isPassing, type Answer, type Trouble } from './client';
import { eventSplitter } from './event-stream';
import { backOff, pause } from './retry';
import { useTask } from './use-task';

/** The server writes every 10 seconds, so a longer silence is a dead connection. */
const SILENCE_SECONDS = 25;

export interface Live {
  readonly status: Status | null;
  /** Since when the figures may be out of date; `null` while the stream runs. */
  readonly staleSince: number | null;
  readonly trouble: Trouble | null;
}

/** Unchanged districts keep their identity, so their tiles are not drawn again. */
function merge(status: Status, update: LiveUpdate): Status {
  const changed = new Map(update.districts.map((it) => [it.id, it]));
  return { ...update, districts: status.districts.map((it) => changed.get(it.id) ?? it) };
}

/** Follows one connection to its end. Its first event has every district, which is how a board catches up. */
async function follow(
  id: string,
  signal: AbortSignal,
  show: (status: Status) => void,
  heard: () => void,
): Promise<Answer<void>> {
  const connection = new AbortController();
  const hangUp = (): void => connection.abort();
  const until = { signal: connection.signal };
  signal.addEventListener('abort', hangUp, until);
  window.addEventListener('offline', hangUp, until);
  // A browser has only six connections to a host, so a hidden tab gives its own back.
  document.addEventListener('visibilitychange', () => document.hidden && hangUp(), until);
  let watchdog = setTimeout(hangUp, SILENCE_SECONDS * 1000);

  const read = async (response: Response): Promise<void> => {
    const reader = response.body!.pipeThrough(new TextDecoderStream()).getReader();
    const split = eventSplitter();
    let status: Status | null = null;
    for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
      heard();
      clearTimeout(watchdog);
      watchdog = setTimeout(hangUp, SILENCE_SECONDS * 1000);
      for (const event of split(piece.value)) {
        const update = JSON.parse(event) as LiveUpdate;
        status = status ? merge(status, update) : update;
        show(status);
      }
    }
  };
  const answer = await exchange('GET', `${electionPath(id)}/live`, read, { ...until, seconds: null });
  clearTimeout(watchdog);
  hangUp();
  return answer;
}

export function useLiveStatus(id: string): Live {
  const [live, setLive] = useState<Live>({ status: null, staleSince: null, trouble: null });
  useTask(
    async (signal) => {
      let [failures, heardAt] = [0, Date.now()];
      const show = (status: Status): void => setLive({ status, staleSince: null, trouble: null });
      while (!signal.aborted) {
        const answer = await follow(id, signal, show, () => ([failures, heardAt] = [0, Date.now()]));
        if (signal.aborted) return;
        if (!answer.ok && !isPassing(answer.error)) {
          return setLive({ status: null, staleSince: null, trouble: answer.error });
        }
        const trouble = answer.ok || document.hidden ? null : answer.error;
        setLive(({ status }) => ({ status, staleSince: heardAt, trouble }));
        if (!document.hidden) await backOff(failures++, signal);
        while (document.hidden && !signal.aborted) await pause(60, signal);
      }
    },
    [id],
  );
  return live;
}
