import { ruleMisfit, solverSteps } from '#election';
import { Solver, stepsToSolve } from '../solver';
import type { Contest } from '../strategy';
import type { Forecast } from './forecast';

/** The solver takes ballots as independent, which only a few are: many share a swing. */
const FEW_BALLOTS = 16;
/** A district that is tiny as a whole is solved whole: nine votes for five candidates fit. */
const STEPS_FOR_A_DISTRICT = 4_000_000;
/** Every district of a large election may come down to a remainder, so each gets a small budget. */
const STEPS_FOR_A_REMAINDER = 30_000;

/** The exact solver, if it fits the rule and so little is left that it is quick. */
export function solverFor(contest: Contest, forecast: Forecast): Solver | null {
  if (forecast.ballotsLeft > FEW_BALLOTS || ruleMisfit('optimal', contest.rule)) return null;
  // It takes every size as exact, and every ballot as paid for once.
  if (forecast.hasWholeJobs) return null;
  const ballots = contest.boxes.reduce((sum, box) => sum + box.ballots, 0);
  const isTiny = ballots <= FEW_BALLOTS && solverSteps(contest, contest.jobSize) <= STEPS_FOR_A_DISTRICT;
  // So few votes say less about the swing than the priors do.
  if (isTiny) return new Solver(contest);
  if (stepsToSolve(contest) > STEPS_FOR_A_REMAINDER) return null;
  const everyone = [...contest.candidates.keys()];
  const predict = forecast.predictor(everyone, new Map());
  const priors = new Map<number, number[]>();
  for (const box of forecast.boxesLeft()) {
    const shares = predict(box).map((share) => share + 1e-9);
    const sum = shares.reduce((a, b) => a + b);
    priors.set(
      box,
      shares.map((share) => share / sum),
    );
  }
  return new Solver(contest, (box) => priors.get(box) ?? contest.boxes[box].prior);
}
