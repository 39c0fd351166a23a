import { isPassing, type Answer, type Trouble } from './client';

/** Waits, but no longer than until the network or the tab comes back, or `signal` aborts. */
export function pause(seconds: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (signal.aborted) return resolve();
    const over = new AbortController();
    const end = (): void => {
      clearTimeout(timer);
      over.abort();
      resolve();
    };
    const timer = setTimeout(end, seconds * 1000);
    signal.addEventListener('abort', end, { signal: over.signal });
    window.addEventListener('online', end, { signal: over.signal });
    document.addEventListener('visibilitychange', end, { signal: over.signal });
  });
}

/** Spread at random, so that a hall of desks does not hit a restarted server at once. */
export function backOff(failures: number, signal: AbortSignal): Promise<void> {
  return pause(Math.min(5, 0.5 * 2 ** failures) * (0.5 + Math.random() / 2), signal);
}

/** Repeats a call until the server accepts or refuses it for good; `null` once `signal` aborts. */
export async function untilAnswered<T>(
  attempt: () => Promise<Answer<T>>,
  signal: AbortSignal,
  onTrouble: (trouble: Trouble | null) => void,
): Promise<Answer<T> | null> {
  for (let failures = 0; !signal.aborted; failures++) {
    const answer = await attempt();
    if (signal.aborted) break;
    if (answer.ok || !isPassing(answer.error)) {
      onTrouble(null);
      return answer;
    }
    onTrouble(answer.error);
    await backOff(failures, signal);
  }
  return null;
}
