/** A broken promise. It takes the place of `expect`, which is too slow to call at every turn of every night. */
export function insist(condition: unknown, fault: string): asserts condition {
  if (!condition) throw new Error(fault);
}
