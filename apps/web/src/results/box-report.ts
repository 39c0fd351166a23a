import { fail, grouped, ok, pathTo, type Fault, type Result } from '#election';
import type { ResultsUpload } from '#protocol';
import type { Contest } from '../figures/contest';
import { ballotsIn, boxFiguresOf, parseCount } from '../figures/counts';
import { isVoteLine, namesOn, type Line, type Typed } from '../figures/lines';

/** The form for one box, as it was typed. */
export interface BoxDraft {
  readonly source: string;
  readonly district: string;
  readonly box: string;
  /** `null` until it is said: neither answer is safe to assume. */
  readonly final: boolean | null;
  /** By the places of the district and the contest, so that figures never pass to other candidates. */
  readonly typed: Readonly<Record<string, Typed>>;
}

const REPORT = 'results[0]';

/** Where the server puts a fault of each field. */
export const PATHS = { source: 'source', box: `${REPORT}.box`, final: `${REPORT}.final` };

export function contestPath({ id, further }: Contest): string {
  return further ? pathTo(`${REPORT}.contests`, id) : REPORT;
}

export function linePath(contest: Contest, line: Line): string {
  const at = contestPath(contest);
  if (!isVoteLine(line)) return `${at}.${line === 'valid' ? 'ballots' : line}`;
  return contest.form === 'ranking' ? `${at}.${line}` : pathTo(`${at}.votes`, namesOn(contest, line)[0]);
}

export const isEmpty = (typed: Typed): boolean => Object.values(typed).every((text) => !text?.trim());

function faultsIn(
  contests: readonly Contest[],
  entries: readonly (Typed | null)[],
  size: number | null,
): Fault[] {
  return contests.flatMap((contest, place) => {
    const typed = entries[place];
    if (!typed) return [];
    const sum = ballotsIn(contest, typed);
    // The server would take a shortfall for ballots without the contest.
    if (sum !== null && size !== null && sum !== size)
      return {
        path: contestPath(contest),
        message: `These are ${grouped(sum)} ballots, not ${grouped(size)}.`,
      };
    return (Object.keys(typed) as Line[])
      .filter((line) => parseCount(typed[line]) === null)
      .map((line) => ({ path: linePath(contest, line), message: 'Use a whole number.' }));
  });
}

/** A contest with no figure is left out, and stays uncounted in the box. */
export function reportOf(
  { source, district, box, final }: BoxDraft,
  contests: readonly Contest[],
  typed: readonly Typed[],
): Result<ResultsUpload, Fault[]> {
  const entries = typed.map((it) => (isEmpty(it) ? null : it));
  const first = entries.findIndex((it) => it);
  const ballots = first < 0 ? null : ballotsIn(contests[first], typed[first]);
  const unanswered = [
    source.trim() === '' && { path: PATHS.source, message: 'Say whose figures these are.' },
    box === '' && { path: PATHS.box, message: 'Name the box.' },
    final === null && { path: PATHS.final, message: 'Choose one.' },
    first < 0 && { path: REPORT, message: 'Enter the figures. For an empty box, type a 0.' },
  ];
  const faults = [...unanswered.filter((it) => it !== false), ...faultsIn(contests, entries, ballots)];
  if (faults.length > 0 || ballots === null) return fail(faults);
  const report = { district, box, ...boxFiguresOf(contests, entries), ballots, final: final === true };
  return ok({ source: source.trim(), results: [report] });
}
