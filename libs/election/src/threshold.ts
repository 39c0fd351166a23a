/** A share of the base: more than (or at least) `numerator / denominator`. */
export interface Threshold {
  readonly strict: boolean;
  readonly numerator: number;
  readonly denominator: number;
}

export const MORE_THAN_HALF: Threshold = { strict: true, numerator: 1, denominator: 2 };

export const NO_THRESHOLD: Threshold = { strict: false, numerator: 0, denominator: 1 };

/** `null` unless a candidate with every vote passes it. */
export function parseShare(text: string): Threshold | null {
  const match = /^\s*(>=?)\s*(\d{1,9})\s*\/\s*(\d{1,9})\s*$/.exec(text);
  if (!match) return null;
  const [strict, numerator, denominator] = [match[1] === '>', Number(match[2]), Number(match[3])];
  const reachable = denominator > 0 && (strict ? numerator < denominator : numerator <= denominator);
  return reachable ? { strict, numerator, denominator } : null;
}

/** `null` unless, besides, at most one candidate can pass it. */
export function parseThreshold(text: string): Threshold | null {
  const share = parseShare(text);
  return share && 2 * share.numerator + (share.strict ? 1 : 0) > share.denominator ? share : null;
}

export function formatThreshold({ strict, numerator, denominator }: Threshold): string {
  return `${strict ? '>' : '>='}${numerator}/${denominator}`;
}

/** The least weight that passes `threshold` of `base`. Nobody passes with no votes. */
export function weightToPass(threshold: Threshold, base: bigint): bigint {
  const share = BigInt(threshold.numerator) * base;
  const denominator = BigInt(threshold.denominator);
  const least = threshold.strict ? share / denominator + 1n : (share + denominator - 1n) / denominator;
  return least > 0n ? least : 1n;
}
