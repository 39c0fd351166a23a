import { quoted, type Matching, type RecordBoxes } from '#cvr';
import { fail, grouped, ok, type Fault, type Result } from '#election';
import { isJson, type Companions, type ImportInput, type Slate } from '#formats';
import { listContests, type ListedContests } from './listed-contests';
import { matchingOf } from './options';
import type { MatchingFlags, RecordFlags } from './record-flags';

/** The terms that only one contest can be meant by. */
const OF_ONE_CONTEST = [
  'rule',
  'threshold',
  'base',
  'seats',
  'marks',
  'quorum',
  'minimum',
  'thresholds',
] as const;

export const refuse = (message: string): Result<never, readonly Fault[]> => fail([{ path: '', message }]);

/** The flags that name a contest are the records', not a table's. */
const withoutContest = <T extends Companions>(given: T): T => ({
  ...given,
  hints: { ...given.hints, contest: undefined },
});

/** The records' contests, and the terms that they give to the first. `isOne` if only one can be meant. */
export function contestsIn<T extends Companions>(
  boxes: RecordBoxes,
  flags: RecordFlags,
  given: T,
  isOne: boolean,
): Result<{ listed: ListedContests; titles: string; terms: T }, readonly Fault[]> {
  const { settings = {} } = given;
  const listed = listContests(boxes, flags, settings);
  if (!listed.ok) return refuse(listed.error);
  const { contests } = listed.value;
  const titles = quoted(contests.map(({ id }) => id));
  if (
    contests.length > 1 &&
    (isOne || given.seats || OF_ONE_CONTEST.some((it) => settings[it] !== undefined))
  )
    return refuse(`it holds the contests ${titles}. Choose with --contest`);
  const [{ rule, seats, marks }] = contests;
  const terms = {
    ...withoutContest(given),
    settings: { ...settings, rule, marks, seats: settings.seats ?? seats },
  };
  return ok({ listed: listed.value, titles, terms });
}

interface ElectionOfRecords {
  readonly input: ImportInput;
  readonly slates?: readonly Slate[];
  readonly matching: Matching;
  readonly what: string;
  readonly warnings: readonly string[];
}

/** How to read an election for these records. A manifest takes its rule and candidates from them. */
export function electionOfRecords(
  boxes: RecordBoxes,
  flags: RecordFlags & MatchingFlags,
  given: ImportInput,
): Result<ElectionOfRecords, readonly Fault[]> {
  const matching = matchingOf(flags);
  if (isJson(given.file))
    return ok({ input: withoutContest(given), matching, what: `${grouped(boxes.size)} boxes`, warnings: [] });
  const found = contestsIn(boxes, flags, given, true);
  if (!found.ok) return found;
  const { listed, titles, terms } = found.value;
  const [{ id, candidates }] = listed.contests;
  return ok({
    input: terms,
    slates: [{ candidates: candidates.map((it) => (typeof it === 'string' ? { name: it } : it)) }],
    matching: { ...matching, contest: flags.contest ?? id },
    what: titles,
    warnings: listed.warnings,
  });
}
