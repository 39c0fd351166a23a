import { simulate } from '#dispatch';
import { SOLVER_STEPS, solverSteps, type BoxContents, type District, type Election } from '#election';
import { chanceOf, coursesOf, expectedCost, MemoryContest, resultsOf, Solver } from '#strategy';
import {
  fullCost,
  hasOneVote,
  isPlain,
  isSequential,
  jobsIn,
  learnsAcross,
  needsEveryProof,
  splitsBoxes,
  sumOver,
} from './shape';

/** For one strategy: the most counts replayed and tally entries made in the districts' trees, and jobs run by the core. */
const REPLAYS = 70_000;
const ENTRIES = 5_000_000;
const JOBS = 25_000;
const TINY_DISTRICT = 12;

/** Whether the solver can take every district, so many times over, within seconds. */
export function solverFits(election: Election, times: number): boolean {
  const steps = (district: District): number => solverSteps(district, election.jobSize);
  return (
    election.districts.every((district) => steps(district) <= SOLVER_STEPS) &&
    times * sumOver(election, steps) <= 4 * SOLVER_STEPS
  );
}

export function optimum(election: Election): number | null {
  if (election.stopAt === 'full') return fullCost(election);
  if (!isPlain(election) || !needsEveryProof(election) || !solverFits(election, 1)) return null;
  return sumOver(election, (it) => new Solver(new MemoryContest(election, it, 'as-listed')).expectedCost());
}

function overDistricts(election: Election, optimal: number | null): number | null {
  const { districts, strategy } = election;
  if (!isSequential(election)) return null;
  if (strategy === 'optimal') return optimal;
  // The last two levels of a tree are added up without a replay.
  const replays = sumOver(election, (it) => coursesOf(election, it) / it.candidates.length ** 2);
  const entries = sumOver(election, (it) => coursesOf(election, it) * it.candidates.length);
  if (replays > REPLAYS || entries > ENTRIES) return null;
  const alone = (): number => sumOver(election, (it) => expectedCost(election, it, strategy));
  if (!learnsAcross(election)) return alone();
  // Other districts teach it nothing where it hands each to the solver, which shows in its reaching the optimum.
  const isTiny = ({ boxes }: District): boolean =>
    boxes.reduce((sum, box) => sum + box.ballots, 0) <= TINY_DISTRICT;
  return optimal !== null && districts.every(isTiny) && alone() <= optimal * (1 + 1e-9) ? optimal : null;
}

/** Runs the count's own core on everything that the boxes can hold. */
function overContents(election: Election): number | null {
  const { districts } = election;
  const courses = districts.reduce((product, it) => product * coursesOf(election, it), 1);
  if (!hasOneVote(election) || splitsBoxes(election) || courses * jobsIn(election) > JOBS) return null;
  let all = [{ boxes: [] as BoxContents[], chance: 1 }];
  for (const { ballots, prior } of districts.flatMap(({ boxes }) => boxes)) {
    const results = resultsOf(ballots, prior.length).filter((votes) => chanceOf(votes, prior) > 0);
    all = all.flatMap(({ boxes, chance }) =>
      results.map((votes) => ({
        boxes: [...boxes, { votes, blank: 0, invalid: 0 }],
        chance: chance * chanceOf(votes, prior),
      })),
    );
  }
  return all.reduce((sum, { boxes, chance }) => {
    const contents = districts.map((district) => boxes.splice(0, district.boxes.length));
    return sum + chance * simulate(election, contents).cost.spent;
  }, 0);
}

/** The expected cost of the election's strategy; `null` where it takes too long to work out. */
export function exactCost(election: Election, optimal: number | null): number | null {
  if (election.stopAt === 'full') return fullCost(election);
  return overDistricts(election, optimal) ?? overContents(election);
}
