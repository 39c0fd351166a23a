import type { Result } from '#election';
import type { Refusal } from '#protocol';

/** Carries a refusal from a controller to the filter that writes it. */
export class Refused extends Error {
  constructor(readonly refusal: Refusal) {
    super(refusal.detail);
  }
}

export function orRefuse<T>(result: Result<T, Refusal>): T {
  if (!result.ok) throw new Refused(result.error);
  return result.value;
}
