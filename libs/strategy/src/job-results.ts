import type { Standing } from '#election';
import type { Contest } from './strategy';

/** The size of the next job from a box with `open` ballots. */
export function jobOf({ jobSize }: Pick<Contest, 'jobSize'>, open: number): number {
  return Math.min(jobSize ?? open, open);
}

/** The jobs that `ballots` of a box take, unless it goes out whole. */
export function jobsFor({ jobSize }: Pick<Contest, 'jobSize'>, ballots: number): number {
  return jobSize === null ? Math.min(1, ballots) : Math.ceil(ballots / jobSize);
}

/** Every way to share `ballots` among the candidates. */
export function resultsOf(ballots: number, candidates: number): number[][] {
  const results: number[][] = [];
  const votes = new Array<number>(candidates).fill(0);
  const share = (rest: number, j: number): void => {
    if (rest === 0 || j === candidates - 1) {
      results.push(votes.with(j, rest));
      return;
    }
    for (votes[j] = rest; votes[j] > 0; votes[j]--) share(rest - votes[j], j + 1);
    share(rest, j + 1);
  };
  share(ballots, 0);
  return results;
}

/** From 50 on, Stirling's series is as good as a double. */
function logFactorial(n: number): number {
  if (n < 50) return n < 2 ? 0 : Math.log(n) + logFactorial(n - 1);
  const correction = 1 / (12 * n) - 1 / (360 * n ** 3) + 1 / (1260 * n ** 5);
  return n * Math.log(n) - n + Math.log(2 * Math.PI * n) / 2 + correction;
}

/** The multinomial chance of `votes`. In logarithms, as its coefficient overflows for a large box. */
export function chanceOf(votes: readonly number[], prior: readonly number[]): number {
  let logarithm = logFactorial(votes.reduce((sum, count) => sum + count));
  votes.forEach((count, j) => {
    if (count > 0) logarithm += count * Math.log(prior[j]) - logFactorial(count);
  });
  return Math.exp(logarithm);
}

/** The standing once `ballots` of this weight have shown `votes`. Those not `valid` are blank or invalid. */
export function standingAfter(
  { tally, spoiled, left }: Standing,
  weight: bigint,
  ballots: number,
  votes: readonly number[],
  valid = votes.reduce((sum, count) => sum + count, 0),
): Standing {
  const notValid = ballots - valid;
  return {
    tally: tally.map((sum, j) => (votes[j] === 0 ? sum : sum + BigInt(votes[j]) * weight)),
    spoiled: notValid === 0 ? spoiled : spoiled + BigInt(notValid) * weight,
    left: left - BigInt(ballots) * weight,
  };
}
