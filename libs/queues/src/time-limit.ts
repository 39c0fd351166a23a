const LIMIT_MS = 5_000;

/** BullMQ waits for Redis without end. Its callers must not. */
export async function inTime<T>(work: Promise<T>, milliseconds = LIMIT_MS): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new Error('The queue timed out')), milliseconds);
  });
  try {
    return await Promise.race([work, late]);
  } finally {
    clearTimeout(timer);
  }
}
