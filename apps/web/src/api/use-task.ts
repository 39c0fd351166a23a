import { useEffect, type DependencyList } from 'react';

/** Runs `task` for as long as the component is there and `dependencies` stay the same. */
export function useTask(task: (signal: AbortSignal) => Promise<void>, dependencies: DependencyList): void {
  useEffect(() => {
    const controller = new AbortController();
    void task(controller.signal);
    return () => controller.abort();
  }, dependencies);
}
