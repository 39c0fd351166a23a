import type { Standing } from '#election';
import type { Contest } from './strategy';

/** The size of the next job from a box with `open` ballots. */
export function jobOf({ jobSize }: Pick<Contest, 'jobSize'>, open: number): number {
  return Math.min(jobSize ?? open, open);
}

/** Every way to share `ballots` among the candidates. */
export function resultsOf(ballots: number, candidates: number): number[][] {
  if (candidates === 1) return [[ballots]];
  const results: number[][] = [];
  for (let first = ballots; first >= 0; first--) {
    for (const rest of resultsOf(ballots - first, candidates - 1)) results.push([first, ...rest]);
  }
  return results;
}

/** The multinomial chance of `votes`. In logarithms, as its coefficient overflows for a large box. */
export function chanceOf(votes: readonly number[], prior: readonly number[]): number {
  let logarithm = 0;
  let ballots = 0;
  votes.forEach((count, j) => {
    for (let vote = 1; vote <= count; vote++) logarithm += Math.log((prior[j] * ++ballots) / vote);
  });
  return Math.exp(logarithm);
}

/** The standing once `ballots` of this weight have shown `votes`. The rest of them are blank or invalid. */
export function standingAfter(
  { tally, spoiled, left }: Standing,
  weight: bigint,
  ballots: number,
  votes: readonly number[],
): Standing {
  const notValid = votes.reduce((rest, count) => rest - count, ballots);
  return {
    tally: tally.map((sum, j) => (votes[j] === 0 ? sum : sum + BigInt(votes[j]) * weight)),
    spoiled: notValid === 0 ? spoiled : spoiled + BigInt(notValid) * weight,
    left: left - BigInt(ballots) * weight,
  };
}
