import { simulate } from '#dispatch';
import { seededRandom, type Election } from '#election';
import { MemoryContest } from '#strategy';
import { contentsOf, sampleElection, type Draw } from './sample';
import { isSequential, jobsIn, learnsAcross, splitsBoxes, sumOver } from './shape';

/** About how many jobs are simulated for each strategy, unless the user names a number of runs. */
const JOBS = 40_000;
const [FEWEST_RUNS, MOST_RUNS] = [5, 1_000];
const SHUFFLES = 100;

export function defaultRuns(election: Election): number {
  return Math.max(FEWEST_RUNS, Math.min(MOST_RUNS, Math.floor(JOBS / jobsIn(election))));
}

/** The same jobs as the core would send where districts are independent, and much sooner, as it keeps no log. */
export function costInMemory(election: Election, sample: readonly Draw[][]): number {
  return sumOver(election, (district, place) => {
    const contest = new MemoryContest(election, district);
    const site = district.boxes[0]?.site;
    for (let job; (job = contest.next(site));) contest.record(job, sample[place][job.box](job.ballots));
    return contest.spent;
  });
}

/**
 * The core shuffles a simulated box by its place in the list, and one shuffle in every run would bias the cost
 * of counting in pieces. So `shift` empty boxes go first, which gives every box another shuffle.
 */
export function costInCore(election: Election, sample: readonly Draw[][], shift: number): number {
  const contents = contentsOf(election, sample);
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

/** What the election's strategy pays on each of `runs` elections. A seed samples the same ones for every strategy. */
export function sampledCosts(election: Election, runs: number, seed: number): number[] {
  const random = seededRandom(seed);
  const independent = isSequential(election) && !learnsAcross(election);
  const shuffles = splitsBoxes(election) ? SHUFFLES : 1;
  return Array.from({ length: runs }, (_, run) => {
    const sample = sampleElection(random, election);
    return independent ? costInMemory(election, sample) : costInCore(election, sample, run % shuffles);
  });
}
