import { contentOf, disputed } from './content';
import type { CastVoteRecord, Marking, Source } from './model';
import { folded, titleOf } from './names';

const unions = new WeakMap<Source, Map<Source, Source>>();

/** A source that defines the contests of both. */
function unionOf(first: Source, second: Source): Source {
  if (first.contests === second.contests) return first;
  const known = unions.get(first) ?? new Map<Source, Source>();
  unions.set(first, known);
  if (!known.has(second))
    known.set(second, { ...first, contests: new Map([...second.contests, ...first.contests]) });
  return known.get(second)!;
}

/** The markings of a record in contests that `other` has too, and the rest. */
function against(record: CastVoteRecord, other: CastVoteRecord): [CastVoteRecord, Marking[]] {
  const titleIn = ({ source }: CastVoteRecord, it: Marking): string =>
    folded(titleOf(source.contests.get(it.contest)!));
  const titles = new Set(other.markings.map((it) => titleIn(other, it)));
  const rest = record.markings.filter((it) => !titles.has(titleIn(record, it)));
  return [{ ...record, markings: record.markings.filter((it) => !rest.includes(it)) }, rest];
}

/**
 * One ballot from two of its records. A later export overrules an earlier. Two of one date add up, as an office may
 * export each contest on its own; where they differ, a person must look at the ballot.
 */
export function oneBallot(held: CastVoteRecord, next: CastVoteRecord): CastVoteRecord {
  if (next.source.generated > held.source.generated || contentOf(next) === contentOf(held)) return next;
  const [[before], [again, added]] = [against(held, next), against(next, held)];
  const source = added.length > 0 ? unionOf(held.source, next.source) : held.source;
  const fits = added.every(
    ({ contest }) => source.contests.get(contest) === next.source.contests.get(contest),
  );
  if (!fits) return { ...next, markings: next.markings.map(disputed), clashes: true };
  const markings = [...held.markings, ...added];
  const isAgreed = contentOf(before) === contentOf(again);
  if (!isAgreed) return { ...next, source, markings: markings.map(disputed), clashes: true };
  return { ...next, source, markings, clashes: held.clashes };
}
