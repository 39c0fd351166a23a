/** Callers who come while one read is under way share the next, so none gets an answer older than its call. */
export function sharedRead<T>(read: () => Promise<T>): () => Promise<T> {
  let current: Promise<unknown> = Promise.resolve();
  let next: Promise<T> | null = null;
  const begin = (): Promise<T> => {
    next = null;
    const reading = read();
    current = reading.catch(() => null);
    return reading;
  };
  return () => (next ??= current.then(begin));
}
