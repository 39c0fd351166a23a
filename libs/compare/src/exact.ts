import { SOLVER_STEPS, solverSteps, type District, type Election } from '#election';
import { coursesOf, expectedCost, MemoryContest, shareInListedOrder, sharingOf, Solver } from '#strategy';

/** The most courses of a count that are walked for one strategy, over all districts. */
const COURSES = 300_000;

function sumOver({ districts }: Election, figure: (district: District) => number): number {
  return districts.reduce((sum, district) => sum + figure(district), 0);
}

/** Of one entry, as are all costs in this file. */
export function fullCost(election: Election): number {
  return sumOver(election, ({ boxes }) => boxes.reduce((sum, box) => sum + box.ballots * box.cost, 0));
}

/** Whether the solver can take every district, so many times over, within seconds. */
export function solverFits(election: Election, times: number): boolean {
  const steps = election.districts.map((district) => solverSteps(district, election.jobSize));
  return steps.every((it) => it <= SOLVER_STEPS) && times * steps.reduce((a, b) => a + b) <= 4 * SOLVER_STEPS;
}

/** The election's outcome can spare a district its proof, and then the districts' costs do not add up. */
function needsEveryProof({ districts, stopAt }: Election): boolean {
  return districts.length === 1 || stopAt === 'districts';
}

export function optimum(election: Election): number | null {
  if (election.stopAt === 'full') return fullCost(election);
  if (!needsEveryProof(election) || !solverFits(election, 1)) return null;
  return sumOver(election, (it) => new Solver(new MemoryContest(election, it, 'as-listed')).expectedCost());
}

/** The expected cost of the election's strategy as a sum over its districts; `null` where it is not one, or is too large. */
export function exactCost(election: Election, optimal: number | null): number | null {
  const { districts, strategy } = election;
  if (election.stopAt === 'full') return fullCost(election);
  const oneAtATime = districts.every(({ boxes }) => boxes.every((box) => box.site === boxes[0].site));
  const learnsAcross = districts.length > 1 && sharingOf(strategy) !== shareInListedOrder;
  if (!needsEveryProof(election) || !oneAtATime || learnsAcross) return null;
  if (strategy === 'optimal') return optimal;
  if (sumOver(election, (it) => coursesOf(election, it)) > COURSES) return null;
  return sumOver(election, (it) => expectedCost(election, it, strategy));
}
