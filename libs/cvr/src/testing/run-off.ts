type Rankings = readonly { readonly ranking: readonly string[]; readonly count: number }[];

export const votesFor = (name: string, standing: readonly string[], rankings: Rankings) =>
  rankings.reduce(
    (sum, { ranking, count }) => sum + (ranking.find((it) => standing.includes(it)) === name ? count : 0),
    0,
  );

/** A plain run-off by brute force: who wins under some way of breaking its ties. */
export function runOffWinners(
  rankings: Rankings,
  standing = [...new Set(rankings.flatMap((it) => it.ranking))],
): string[] {
  if (standing.length <= 1) return standing;
  const votes = standing.map((it) => votesFor(it, standing, rankings));
  const weakest = standing.filter((_, at) => votes[at] === Math.min(...votes));
  return [
    ...new Set(
      weakest.flatMap((out) =>
        runOffWinners(
          rankings,
          standing.filter((it) => it !== out),
        ),
      ),
    ),
  ].sort();
}
