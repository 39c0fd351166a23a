import { useState } from 'react';
import { call, type Trouble } from './client';
import { pause } from './retry';
import { useTask } from './use-task';

export interface Resource<T> {
  /** The last good answer, which stays while the server is away. */
  readonly value: T | null;
  readonly trouble: Trouble | null;
  reload(): void;
}

/** Reads `path` now, every so many seconds, and whenever `version` changes. */
export function useResource<T>(path: string, everySeconds: number, version?: unknown): Resource<T> {
  const [value, setValue] = useState<T | null>(null);
  const [trouble, setTrouble] = useState<Trouble | null>(null);
  const [reloads, setReloads] = useState(0);
  useTask(
    async (signal) => {
      do {
        const answer = await call<T>('GET', path, { signal });
        if (signal.aborted) return;
        if (answer.ok) setValue(answer.value);
        setTrouble(answer.ok ? null : answer.error);
        await pause(everySeconds, signal);
      } while (!signal.aborted);
    },
    [path, everySeconds, version, reloads],
  );
  return { value, trouble, reload: () => setReloads((n) => n + 1) };
}
