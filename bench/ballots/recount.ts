import { simulate, type Simulation } from '#dispatch';
import { parseElection, type Election, type ElectionDocument, type PastElection } from '#election';

export type Changes = Pick<ElectionDocument, 'strategy' | 'stopAt'>;

export function electionOf({ document }: PastElection, changes: Changes = {}): Election {
  const election = parseElection({ ...document, ...changes });
  if (!election.ok) throw new Error(JSON.stringify(election.error));
  return election.value;
}

/** Counts as `clinch replay --in-process` does, and adds the percent of the ballots that were inspected. */
export function recount(
  past: PastElection,
  changes: Changes,
  stations = 1,
): Simulation & { percent: number } {
  const status = simulate(electionOf(past, changes), past.contents, { stations });
  return { ...status, percent: (100 * status.ballots.inspected) / status.ballots.total };
}
