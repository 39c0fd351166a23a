import type { NationCount } from '#count';
import { NO_ROUND, type Report, type Round } from '#dispatch';
import type { Board, Posted } from '#store';

export function isReport(posted: Posted | null | undefined): posted is Report {
  return posted?.outlook !== undefined;
}

export function postedRound(board: Board): Round {
  return (board.round as Round | null) ?? NO_ROUND;
}

/** `null` until a coordinator has reported on every district. */
export function postedReports(board: Board, nation: NationCount): Report[] | null {
  const reports = board.reports.filter(isReport);
  return reports.length === nation.districts.length ? reports : null;
}
