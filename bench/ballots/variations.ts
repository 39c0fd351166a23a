import type { BoxDocument, DistrictDocument, PastElection } from '#election';

type Prior = BoxDocument['prior'];

function withBoxes(
  { document, contents }: PastElection,
  change: (box: BoxDocument, district: DistrictDocument) => BoxDocument,
): PastElection {
  const districts = document.districts.map((it) => ({
    ...it,
    boxes: it.boxes.map((box) => change(box, it)),
  }));
  return { document: { ...document, districts }, contents };
}

const weakestFirst = (prior: Prior = {}): [string, number][] =>
  Object.entries(prior).sort((a, b) => a[1] - b[1]);

const DISTORTIONS = {
  /** The weakest candidate gets the strongest one's share, and so on. */
  reversed(prior: Prior): Prior {
    const ranked = weakestFirst(prior);
    return Object.fromEntries(ranked.map(([name], rank) => [name, ranked[ranked.length - 1 - rank][1]]));
  },
  uniform: (): Prior => undefined,
  /** Every ballot is expected to be for the weakest. */
  absurd: (prior: Prior): Prior =>
    Object.fromEntries(weakestFirst(prior).map(([name], rank) => [name, rank ? 0 : 1])),
};

export const WRONG_PRIORS = ['reversed', 'uniform', 'absurd'] as const;

export function withWrongPriors(past: PastElection, how: (typeof WRONG_PRIORS)[number]): PastElection {
  return withBoxes(past, (box) => ({ ...box, prior: DISTORTIONS[how](box.prior) }));
}

/** The best priors that there can be: each box's own votes. */
export function withTruePriors({ document, contents }: PastElection): PastElection {
  const districts = document.districts.map((district, d) => {
    const names = district.candidates.map((it) => (typeof it === 'string' ? it : it.name));
    const priorOf = (b: number): Prior =>
      Object.fromEntries(names.map((name, j) => [name, contents[d][b].votes[j]]));
    return { ...district, boxes: district.boxes.map((box, b) => ({ ...box, prior: priorOf(b) })) };
  });
  return { document: { ...document, districts }, contents };
}

export function withOwnSites(past: PastElection): PastElection {
  return withBoxes(past, (box, { id }) => ({ ...box, site: id }));
}
