import { simulate } from '#dispatch';
import { seededRandom, type Box, type Election } from '#election';
import { coursesOf, jobOf } from '#strategy';
import { drawContents, everyContents, type Contents } from './contents';
import { estimateOf, type Estimate } from './estimate';

/** About how many jobs are simulated for each strategy, unless the user names a number of runs. */
const JOBS = 50_000;
const [FEWEST_RUNS, MOST_RUNS] = [3, 1_000];
const SHUFFLES = 250;

const boxesOf = ({ districts }: Election): Box[] => districts.flatMap(({ boxes }) => boxes);

function jobsIn(election: Election): number {
  const jobs = ({ ballots }: Box): number =>
    ballots === 0 ? 1 : Math.ceil(ballots / jobOf(election, ballots));
  return boxesOf(election).reduce((sum, box) => sum + jobs(box), 0);
}

function splitsBoxes(election: Election): boolean {
  return boxesOf(election).some(({ ballots }) => jobOf(election, ballots) < ballots);
}

export function defaultRuns(election: Election): number {
  return Math.max(FEWEST_RUNS, Math.min(MOST_RUNS, Math.floor(JOBS / jobsIn(election))));
}

/**
 * A simulated box is shuffled by its place in the list, and one shuffle in every run would bias the cost of
 * counting in pieces. So `shift` empty boxes go first, which gives every box another shuffle.
 */
function costOf(election: Election, contents: Contents, shift: number): number {
  if (shift === 0) return simulate(election, contents).cost.spent;
  const pad = <T>(boxes: readonly T[], emptied: (box: T) => T): T[] =>
    boxes.length === 0 ? [] : [...new Array<T>(shift).fill(emptied(boxes[0])), ...boxes];
  const districts = election.districts.map((district) => ({
    ...district,
    boxes: pad(district.boxes, (box) => ({ ...box, ballots: 0 })).map((box, place) => ({
      ...box,
      id: `${place}`,
    })),
  }));
  const padded = contents.map((boxes) => pad(boxes, (box) => ({ ...box, votes: box.votes.map(() => 0) })));
  return simulate({ ...election, districts }, padded).cost.spent;
}

/**
 * Runs the count's own core on everything that the boxes can hold, if that is little, and else on sampled
 * elections: the same ones for the same seed, whatever the strategy. `null` if so many counts are not `affordable`.
 */
export function simulatedCost(
  election: Election,
  { runs, seed }: { readonly runs: number; readonly seed: number },
  affordable: (counts: number) => boolean,
): Estimate | null {
  const inPieces = splitsBoxes(election);
  const courses = election.districts.reduce((product, it) => product * coursesOf(election, it), 1);
  if (!inPieces && courses * jobsIn(election) <= JOBS) {
    if (!affordable(courses)) return null;
    const costs = everyContents(election).map(
      ({ contents, chance }) => chance * costOf(election, contents, 0),
    );
    return { expectedCost: costs.reduce((sum, cost) => sum + cost), exact: true };
  }
  if (!affordable(runs)) return null;
  const random = seededRandom(seed);
  return estimateOf(
    Array.from({ length: runs }, (_, run) =>
      costOf(election, drawContents(random, election), inPieces ? run % SHUFFLES : 0),
    ),
  );
}
