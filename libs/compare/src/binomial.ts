import { normal, type Random } from '#election';

/** Marsaglia and Tsang's method, for a shape of at least 1. */
function gamma(random: Random, shape: number): number {
  const d = shape - 1 / 3;
  for (;;) {
    const x = normal(random);
    const v = (1 + x / Math.sqrt(9 * d)) ** 3;
    if (v > 0 && Math.log(1 - random()) < (x * x) / 2 + d - d * v + d * Math.log(v)) return d * v;
  }
}

/**
 * How many of `trials` uniform numbers fall below `chance`. Their median has a beta distribution,
 * and drawing it settles half of them at once, so a billion ballots take some thirty steps.
 */
export function binomial(random: Random, trials: number, chance: number): number {
  let below = 0;
  while (trials > 16) {
    const rank = Math.ceil(trials / 2);
    const lower = gamma(random, rank);
    const median = lower / (lower + gamma(random, trials + 1 - rank));
    if (median < chance)
      [below, trials, chance] = [below + rank, trials - rank, (chance - median) / (1 - median)];
    else [trials, chance] = [rank - 1, chance / median];
  }
  for (; trials > 0; trials--) if (random() < chance) below++;
  return below;
}
