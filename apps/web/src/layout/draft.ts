import type { Area, LayoutContest, LayoutTarget, PageLayout } from '#protocol';

/** Contests and targets go by keys, so that a name may be anything while it is being typed. */
export interface DraftContest extends LayoutContest {
  readonly key: number;
}

export interface DraftTarget extends Omit<LayoutTarget, 'contest'> {
  readonly key: number;
  /** From 0. */
  readonly page: number;
  readonly contest: number;
  /** Shared by a candidate's targets in a ranked contest, which are named together. */
  readonly choice: number;
}

export interface Draft {
  /** As it was opened, for what the page does not edit. */
  readonly source: PageLayout;
  readonly contests: readonly DraftContest[];
  readonly targets: readonly DraftTarget[];
}

const nextKey = (items: readonly { key: number }[]): number =>
  Math.max(-1, ...items.map(({ key }) => key)) + 1;
const tenths = (length: number): number => Math.round(10 * length) / 10;

export function draftOf(source: PageLayout): Draft {
  const all = source.pages.flatMap(({ targets }, page) => targets.map((target) => ({ ...target, page })));
  const targets = all.map((target, key) => ({
    ...target,
    key,
    contest: source.contests.findIndex(({ id }) => id === target.contest),
    choice: target.rank
      ? all.findIndex((it) => it.contest === target.contest && it.candidate === target.candidate)
      : key,
  }));
  return { source, targets, contests: source.contests.map((contest, key) => ({ ...contest, key })) };
}

export function targetsOf({ targets }: Draft, contest: number): DraftTarget[] {
  return targets.filter((target) => target.contest === contest);
}

export function layoutOf(draft: Draft): PageLayout {
  const used = draft.contests.filter(({ key }) => targetsOf(draft, key).length > 0);
  const ids = new Map(used.map(({ key, id }) => [key, id.trim()]));
  const pages = draft.source.pages.map((page, at) => ({
    ...page,
    targets: draft.targets
      .filter((target) => target.page === at)
      .map(({ contest, candidate, rank, writeIn, x, y, width, height }) => ({
        ...{
          contest: ids.get(contest) ?? '',
          candidate: candidate.trim(),
          rank,
          writeIn: writeIn || undefined,
        },
        ...{ x: tenths(x), y: tenths(y), width: tenths(width), height: tenths(height) },
      })),
  }));
  return { ...draft.source, contests: used.map(({ id, marks }) => ({ id: id.trim(), marks })), pages };
}

/** What keeps the layout from being saved. */
export function faultsOf(draft: Draft): string[] {
  const { contests, pages } = layoutOf(draft);
  const targets = pages.flatMap((page) => page.targets);
  const faults = contests.flatMap(({ id }, at) => {
    if (id === '') return ['A contest has no name.'];
    if (contests.findIndex((it) => it.id === id) < at) return [`Two contests are named ${id}.`];
    return targets.some((it) => it.contest === id && it.candidate === '')
      ? [`A target of ${id} has no name.`]
      : [];
  });
  return targets.length === 0 ? ['There is no target yet.'] : [...new Set(faults)];
}

export function withTargets(
  draft: Draft,
  is: (target: DraftTarget) => boolean,
  change: Partial<DraftTarget>,
): Draft {
  return {
    ...draft,
    targets: draft.targets.map((target) => (is(target) ? { ...target, ...change } : target)),
  };
}

export function withContest(draft: Draft, key: number, change: Partial<LayoutContest>): Draft {
  return { ...draft, contests: draft.contests.map((it) => (it.key === key ? { ...it, ...change } : it)) };
}

export function withNewContest(draft: Draft): Draft {
  const key = nextKey(draft.contests);
  return { ...draft, contests: [...draft.contests, { key, id: `Contest ${key + 1}`, marks: 1 }] };
}

function linesOf(
  targets: readonly DraftTarget[],
  start: 'x' | 'y',
  size: 'width' | 'height',
): DraftTarget[][] {
  const lines: DraftTarget[][] = [];
  for (const target of targets.toSorted((a, b) => a.page - b.page || a[start] - b[start])) {
    const last = lines.at(-1)?.at(-1);
    if (last?.page === target.page && target[start] - last[start] < target[size] / 2)
      lines[lines.length - 1].push(target);
    else lines.push([target]);
  }
  return lines;
}

/** Takes a contest's targets for a grid, with a row for each candidate and a column for each rank; or undoes that. */
export function withRanking(draft: Draft, contest: number, isRanked: boolean): Draft {
  const own = targetsOf(draft, contest);
  const [rows, columns] = [linesOf(own, 'y', 'height'), linesOf(own, 'x', 'width')];
  const targets = draft.targets.map((target) => {
    if (target.contest !== contest) return target;
    if (!isRanked) return { ...target, rank: undefined, choice: target.key };
    const [{ key, candidate, writeIn }] = rows
      .find((row) => row.includes(target))!
      .toSorted((a, b) => a.x - b.x);
    return {
      ...target,
      candidate,
      writeIn,
      choice: key,
      rank: columns.findIndex((it) => it.includes(target)) + 1,
    };
  });
  return { ...draft, targets };
}

/** Moves targets to a contest, which stays ranked or not as it was. */
export function withMoved(draft: Draft, is: (target: DraftTarget) => boolean, contest: number): Draft {
  const isRanked = targetsOf(draft, contest).some(({ rank }) => rank !== undefined);
  const moved = withRanking(withTargets(draft, is, { contest }), contest, isRanked);
  const isLeftEmpty = ({ key }: DraftContest): boolean =>
    targetsOf(draft, key).length > 0 && targetsOf(moved, key).length === 0;
  return { ...moved, contests: moved.contests.filter((it) => !isLeftEmpty(it)) };
}

/** The new target comes last, in the contest of the one that is nearest to it. */
export function withNewTarget(draft: Draft, page: number, area: Area): Draft {
  const away = (it: DraftTarget): number => Math.hypot(it.x - area.x, it.y - area.y);
  const [nearest] = draft.targets.filter((it) => it.page === page).sort((a, b) => away(a) - away(b));
  const base = nearest ? draft : withNewContest(draft);
  const [key, contest] = [nextKey(draft.targets), nearest?.contest ?? nextKey(draft.contests)];
  const added = {
    ...base,
    targets: [...base.targets, { ...area, key, choice: key, page, contest, candidate: '' }],
  };
  return nearest?.rank === undefined ? added : withRanking(added, contest, true);
}

export function withoutTargets(draft: Draft, is: (target: DraftTarget) => boolean): Draft {
  const rest = { ...draft, targets: draft.targets.filter((target) => !is(target)) };
  return { ...rest, contests: rest.contests.filter(({ key }) => targetsOf(rest, key).length > 0) };
}
