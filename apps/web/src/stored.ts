import { useSyncExternalStore } from 'react';

export interface Stored<T> {
  get(): T;
  set(value: T): void;
  subscribe(listener: () => void): () => void;
  /** False if the browser refused the last write, so that a reload would lose it. */
  isSaved(): boolean;
}

/** A value that outlives a reload: this tab's own in `sessionStorage`, or all tabs' in `localStorage`. */
export function stored<T>(
  area: 'localStorage' | 'sessionStorage',
  name: string,
  initial: T,
  upgrade = (saved: T): T => saved,
): Stored<T> {
  const key = `clinch.${name}`;
  const listeners = new Set<() => void>();
  const notify = (): void => listeners.forEach((listener) => listener());
  let [text, value, saved] = [null as string | null, initial, true];

  window.addEventListener('storage', (event) => event.key === key && notify());
  return {
    // Read each time: another tab's write is visible before its event arrives.
    get() {
      if (!saved) return value;
      try {
        const latest = window[area].getItem(key);
        if (latest !== text)
          [text, value] = [latest, latest === null ? initial : upgrade(JSON.parse(latest) as T)];
      } catch {
        // Storage is blocked or damaged: the value in memory serves.
      }
      return value;
    },
    set(next) {
      [text, value] = [JSON.stringify(next), next];
      try {
        window[area].setItem(key, text);
        saved = true;
      } catch {
        saved = false;
      }
      notify();
    },
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    isSaved: () => saved,
  };
}

export function useStored<T>(store: Stored<T>): T {
  return useSyncExternalStore(store.subscribe, store.get);
}
