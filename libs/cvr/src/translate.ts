import { fail, ok, type Result } from '#election';
import type { Question } from '#protocol';
import { isUnresolved, judge, type Ballot } from './ballots';
import type { RecordBox, RecordBoxes } from './boxes';
import type { Listed } from './catalogue';
import { formOf, misfit } from './form';
import { lookupIn, type MatchedContest, type Matching } from './matching';
import type { CastVoteRecord, Choice, Marking, Source } from './model';
import { quoted } from './names';
import { writeInsMatterIn } from './summary';
import { UNRESOLVED, withoutWriteIns } from './write-ins';

/** A contest of the count. Without a `form` it has one vote a ballot. */
export type Asked = Pick<Question, 'candidates' | 'pools' | 'renamed'> &
  Partial<Pick<Question, 'form' | 'marks'>> & {
    /** How many more ballots it may have than there are records, if that is known. */
    readonly unseen?: number;
  };

/** Finds the contest in a file; `null` if the file may rightly lack it, and does. */
export type Matcher = (source: Source) => Result<MatchedContest | null, string>;

export interface Translated {
  /** `undefined` if no file of the box has the contest. */
  readonly listed: Listed | undefined;
  /** Each record that has the contest, as a ballot. */
  readonly ballots: ReadonlyMap<CastVoteRecord, Ballot>;
  readonly unallocated: number;
}

const WRITE_INS = ['write-in', 'write-ins', 'write in', 'write ins', 'writein', 'writeins'];

/** The count's candidate for a choice; `UNRESOLVED` for a write-in that nobody takes, `undefined` for a stranger. */
function namer(
  { candidates, renamed, form, pools = [] }: Asked,
  { writeIns }: Matching,
): (choice: Choice, matched: MatchedContest) => string | undefined {
  const lookup = lookupIn({ candidates, renamed });
  const only = (names: readonly string[]): string | null => (names.length === 1 ? names[0] : null);
  const isRanked = form === 'ranking';
  // A ranked contest has no pool.
  const usual = isRanked ? null : (only(lookup(WRITE_INS)) ?? only(pools));
  const pooled = writeIns === undefined ? usual : only(lookup([writeIns]));
  return (choice, { contest, candidates }) => {
    const named = candidates.get(choice.selection ?? '');
    if (named !== undefined) return named;
    const isNameless = isUnresolved(choice, contest);
    if (choice.written === null && !isNameless) return undefined;
    // A ranking may skip only what has no name: one that was resolved to a name could be the winner's.
    const otherwise = isRanked && !isNameless ? undefined : UNRESOLVED;
    return only(lookup([choice.written ?? ''])) ?? pooled ?? otherwise;
  };
}

/** One contest of a box's records, in the count's names and by the count's rule. */
export function translate(
  box: RecordBox,
  boxes: RecordBoxes,
  asked: Asked,
  match: Matcher,
  matching: Matching,
): Result<Translated, string> {
  const reading = { ...matching, marks: asked.marks ?? 1 };
  const matches = new Map<Source['contests'], MatchedContest | null>();
  const found = new Set<Listed>();
  const ballots = new Map<CastVoteRecord, Ballot>();
  const nameOf = namer(asked, matching);
  const strangers = new Set<string>();
  let unallocated = 0;

  const ballotOf = (marking: Marking, matched: MatchedContest): Ballot => {
    const { contest } = matched;
    const listed = box.catalogue.get(contest)!;
    const form = formOf(listed, reading);
    const choices = judge(marking, contest, form);
    if (choices === 'disputed' && judge(marking, contest, { ...form, countUnallocated: true }) !== choices)
      unallocated++;
    if (typeof choices === 'string') return choices;
    const names = choices
      .map((choice) => {
        const name = nameOf(choice, matched);
        if (name === undefined) strangers.add(contest.selections.get(choice.selection ?? '')?.label ?? '');
        return name ?? UNRESOLVED;
      })
      .filter((name, place, all) => all.indexOf(name) === place || asked.pools?.includes(name));
    if (!names.includes(UNRESOLVED)) return names;
    return withoutWriteIns(names, !form.ranked || writeInsMatterIn(boxes, listed, reading, asked.unseen));
  };

  for (const record of box.records) {
    const { source, markings } = record;
    if (!matches.has(source.contests)) {
      const matched = match(source);
      if (!matched.ok) return matched;
      matches.set(source.contests, matched.value);
      const listed = matched.value && box.catalogue.get(matched.value.contest)!;
      const reason = listed && misfit(listed, asked.form ?? 'one', reading.marks);
      if (reason) return fail(`${quoted([listed.title])} in ${source.file} ${reason}`);
      if (listed) found.add(listed);
    }
    const matched = matches.get(source.contests);
    const marking = matched && markings.find((it) => it.contest === matched.contest.id);
    if (marking) ballots.set(record, ballotOf(marking, matched));
  }
  if (strangers.size > 0) {
    return fail(
      `it has votes for ${quoted([...strangers])}, and no one candidate of ${quoted(asked.candidates)} answers to that. Say who is who with --candidate`,
    );
  }
  const titles = [...found].map(({ title }) => title);
  if (titles.length > 1)
    return fail(`its files give the district different contests, ${quoted(titles)}. Choose with --contest`);
  return ok({ listed: [...found][0], ballots, unallocated });
}
