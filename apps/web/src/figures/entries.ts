import type { BoxStatus, Entry } from '#protocol';
import { byName } from '#reports';
import type { Contest } from './contest';
import { countOn, typedOf } from './counts';
import { linesOf, type Typed } from './lines';

export interface Entries {
  readonly contest: Contest;
  /** Those who have figures of the contest: a report may leave one out. */
  readonly stations: readonly string[];
  /** One for each of them. */
  readonly typed: readonly Typed[];
  readonly agree: boolean;
}

/** Stations' entries, for so many ballots unless they state their own, in each contest that they have. */
export function entriesIn(
  contests: readonly Contest[],
  entries: readonly Entry[],
  ballots: number,
): Entries[] {
  return contests.flatMap((contest) => {
    const typed = entries.flatMap((entry) => {
      const figures = contest.further ? byName(entry.contests, contest.id) : entry;
      return figures ? typedOf(contest, figures, entry.ballots ?? ballots) : [];
    });
    const stations = entries
      .filter((it) => !contest.further || byName(it.contests, contest.id))
      .map((it) => it.station);
    const agree = linesOf(contest, ...typed).every((line) =>
      typed.every((it) => countOn(it, line) === countOn(typed[0], line)),
    );
    return typed.length > 0 ? { contest, stations, typed, agree } : [];
  });
}

export interface Counted {
  readonly contest: Contest;
  readonly disputed: number;
  /** In a ranked contest, first preferences. `null` while nothing is counted. */
  readonly typed: Typed | null;
  /** Whether it is known how many ballots have the contest: the votes do not tell where one has several. */
  readonly hasTotal: boolean;
}

/** What is counted of a box, in each contest that it carries. */
export function countedIn(contests: readonly Contest[], box: BoxStatus): Counted[] {
  return contests.flatMap((contest) => {
    const carried = contest.further ? byName(box.contests, contest.id) : box;
    if (!carried) return [];
    const { figures, disputed } = carried;
    const hasTotal = !contest.further || contest.form !== 'marks';
    const typed =
      figures && typedOf(unranked(contest), { ...figures, disputed }, hasTotal ? box.inspected : undefined);
    return { contest, disputed, typed, hasTotal };
  });
}

/** A ranked contest as one of first preferences. */
export function unranked(contest: Contest): Contest {
  return contest.form === 'ranking' ? { ...contest, form: 'one' } : contest;
}
