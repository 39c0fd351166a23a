import { simulate } from '#dispatch';
import { seededRandom, type Election } from '#election';
import { MemoryContest } from '#strategy';
import { contentsOf, sampleElection, type Draw } from './sample';
import { isSequential, jobsIn, learnsAcross, sumOver } from './shape';

/** About how many jobs are simulated for each strategy, unless the user names a number of runs. */
const JOBS = 40_000;
const [FEWEST_RUNS, MOST_RUNS] = [5, 1_000];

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

/** One shuffle of the boxes in every run would bias the cost of counting in pieces, so each run has its own. */
export function costInCore(
  election: Election,
  sample: readonly Draw[][],
  shuffle: number,
  random = seededRandom(shuffle),
): number {
  return simulate(election, contentsOf(election, sample, random), { shuffle }).cost.spent;
}

/** What the election's strategy pays on each of `runs` elections. A seed samples the same ones for every strategy. */
export function sampledCosts(election: Election, runs: number, seed: number): number[] {
  const random = seededRandom(seed);
  const forTheRest = seededRandom(~seed);
  const independent = isSequential(election) && !learnsAcross(election);
  return Array.from({ length: runs }, (_, run) => {
    const sample = sampleElection(random, election);
    return independent ? costInMemory(election, sample) : costInCore(election, sample, run, forTheRest);
  });
}
