import { takeResults } from '#count';
import { InProcessCount } from '#dispatch';
import { DEFAULT_SITE, seededRandom, type Election } from '#election';

const NO_STATIONS = new Map<string, number>();
const ONE_STATION = new Map([[DEFAULT_SITE, 1]]);

export interface Night {
  /** Every box reports half of its ballots before any is final. */
  readonly inHalves?: boolean;
  /** A job waits for a station, and its box is always the next to report. */
  readonly overtaking?: boolean;
}

/** Reports the boxes of one district as their priors foretell, one a request, until all are final. */
export function reportAll(election: Election, { inHalves, overtaking }: Night): void {
  const count = new InProcessCount(election);
  const [{ boxes, candidates }] = election.districts;
  const random = seededRandom(3);
  const lots = boxes.map(() => random());
  const order = [...boxes.keys()].sort((a, b) => lots[a] - lots[b]);
  const finals = new Set<number>();
  const report = (box: number, final: boolean): void => {
    const { id, ballots, prior } = boxes[box];
    const size = final ? ballots : ballots / 2;
    const votes = candidates.map(({ name }, j) => [name, Math.floor(prior[j] * size)] as const);
    const blank = votes.reduce((rest, [, it]) => rest - it, size);
    const reports = [{ box: id, final, blank, votes: Object.fromEntries(votes) }];
    const taken = count.change(0, (draft) =>
      takeResults(draft, count.nation.count, { source: 'generated', by: '', reports }),
    );
    if (!taken.ok) throw new Error(taken.error.detail);
    if (final) finals.add(box);
    count.step(overtaking ? ONE_STATION : NO_STATIONS, 0);
  };
  if (inHalves) for (const box of order) report(box, false);
  for (const box of order) {
    while (!finals.has(box)) report([...count.district(0).custody.out].at(0)?.piece.box ?? box, true);
  }
  if (!count.district(0).contest.proved) throw new Error('The reports proved nothing');
}
