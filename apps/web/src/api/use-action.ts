import { useRef, useState } from 'react';
import type { Answer, Trouble } from './client';

export interface Action {
  readonly busy: boolean;
  readonly trouble: Trouble | null;
  /** Does nothing while an earlier run is under way, so that a double click acts once. */
  run<T>(attempt: () => Promise<Answer<T>>, then?: (value: T) => void): void;
  /** Drops the trouble, once what it was about has gone. */
  clear(): void;
}

export function useAction(): Action {
  const running = useRef(false);
  const [busy, setBusy] = useState(false);
  const [trouble, setTrouble] = useState<Trouble | null>(null);
  return {
    busy,
    trouble,
    clear: () => setTrouble(null),
    run(attempt, then) {
      if (running.current) return;
      running.current = true;
      setBusy(true);
      setTrouble(null);
      void attempt().then((answer) => {
        running.current = false;
        setBusy(false);
        if (answer.ok) then?.(answer.value);
        else setTrouble(answer.error);
      });
    },
  };
}
