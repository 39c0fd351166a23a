import type { CastVoteRecord, Marking } from './model';
import { folded, titleOf } from './names';

/** Equal for records of one device that show the same. In words and not ids, which another export may give out differently. */
export function contentOf({ device, markings, source }: CastVoteRecord): string {
  const shown = markings.map(({ contest: id, choices, flag }) => {
    const contest = source.contests.get(id);
    const marks = choices.map(({ selection, written, rank, verdict }) => {
      const label = contest?.selections.get(selection ?? '')?.label;
      return [label, written, rank, verdict === 'implied' ? 'counts' : verdict].join('\0');
    });
    return folded(
      [contest && titleOf(contest), flag === 'undervoted' ? '' : flag, ...marks.sort()].join('\0'),
    );
  });
  return JSON.stringify([device, shown.sort()]);
}

export function disputed({ contest }: Marking): Marking {
  return { contest, choices: [], flag: 'disputed' };
}

/** A sheet that shows one contest twice is for a person to look at. */
export function onceEach(markings: readonly Marking[]): readonly Marking[] {
  const seen = new Map<string, Marking>();
  for (const it of markings) seen.set(it.contest, seen.has(it.contest) ? disputed(it) : it);
  return seen.size === markings.length ? markings : [...seen.values()];
}
