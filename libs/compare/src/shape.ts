import { ruleOf, type Box, type District, type Election } from '#election';
import { jobOf, shareInListedOrder, sharingOf } from '#strategy';

export function sumOver(
  { districts }: Election,
  figure: (district: District, place: number) => number,
): number {
  return districts.reduce((sum, district, place) => sum + figure(district, place), 0);
}

function sumOverBoxes(election: Election, figure: (box: Box) => number): number {
  return sumOver(election, ({ boxes }) => boxes.reduce((sum, box) => sum + figure(box), 0));
}

export function fullCost(election: Election): number {
  return sumOverBoxes(election, ({ ballots, cost }) => ballots * cost);
}

/** The jobs of a full count. An empty box counts as one, since it has to be set up too. */
export function jobsIn(election: Election): number {
  return sumOverBoxes(election, ({ ballots }) =>
    ballots === 0 ? 1 : Math.ceil(ballots / jobOf(election, ballots)),
  );
}

export function splitsBoxes(election: Election): boolean {
  return jobsIn(election) > sumOverBoxes(election, () => 1);
}

/** The election's outcome can spare a district its proof, and then the districts' costs do not add up. */
export function needsEveryProof({ districts, stopAt }: Election): boolean {
  return districts.length === 1 || stopAt === 'districts';
}

/** Whether a ballot is one vote, and nothing else is on it. */
export function hasOneVote(election: Election): boolean {
  return ruleOf(election).form === 'one' && election.districts.every(({ contests }) => !contests);
}

/** Whether the tally alone names each district's one winner, which is what the solver and a count in memory know. */
export function isPlain(election: Election): boolean {
  const hasNoBar = ({ quorum, minimum }: District): boolean => quorum === undefined && minimum === undefined;
  return hasOneVote(election) && !ruleOf(election).sharesSeats && election.districts.every(hasNoBar);
}

/** Whether each district is counted to its proof, one job at a time, as it can be in memory. */
export function isSequential(election: Election): boolean {
  const atOneSite = ({ boxes }: District): boolean => boxes.every((box) => box.site === boxes[0].site);
  return isPlain(election) && needsEveryProof(election) && election.districts.every(atOneSite);
}

/** Whether the results of one district can change the order in another. */
export function learnsAcross({ districts, strategy }: Election): boolean {
  return districts.length > 1 && sharingOf(strategy) !== shareInListedOrder;
}
