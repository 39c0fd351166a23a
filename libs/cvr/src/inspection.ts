import { fail, grouped, ok, type Result } from '#election';
import type { InspectionJob } from '#protocol';
import type { Ballot } from './ballots';
import type { RecordBox, RecordBoxes } from './boxes';
import type { Listed } from './catalogue';
import { findBox, namesakesOf } from './find-box';
import { describeLimit, describeUnallocated } from './form';
import { findFurther, furtherMatcher, type FurtherAsked } from './further';
import { matchContest, type Matching } from './matching';
import type { CastVoteRecord, Contest } from './model';
import { folded, quoted } from './names';
import { repeatsIn } from './repeats';
import { translate, type Asked, type Translated } from './translate';

export interface BoxReading {
  /** The same for any inspection that is answered from the same records and contest. */
  readonly origin: string;
  /** In record order. Exactly as many as the box is listed with, unless it has `most`. */
  readonly ballots: readonly Ballot[];
  /** The same for each further contest of the job, with `null` for a ballot that does not have it. */
  readonly further: readonly (readonly (Ballot | null)[])[];
  /** For the own contest and each further one, whether records of it may be lacking for all that the size shows. */
  readonly open: readonly boolean[];
  /** The records' contests that were read. */
  readonly contests: readonly Listed[];
  /** What was decided by the listed size, for the operator to see. */
  readonly remarks: readonly string[];
}

export type Unanswered =
  | { readonly kind: 'missing'; readonly note: string }
  | { readonly kind: 'size'; readonly found: number; readonly note: string }
  /** The records do not fit the district: the wrong files, or an option that is lacking. */
  | { readonly kind: 'mismatch'; readonly note: string };

export type BoxJob = Pick<InspectionJob, 'district' | 'box' | 'formerIds' | 'boxBallots' | 'most'> &
  Asked & {
    readonly contests?: readonly FurtherAsked[];
    /** The box is not to be closed, so a further contest may have any number of records, and no sheet is taken for blank. */
    readonly soFar?: boolean;
  };

/** The district's own contest, and then the further ones. */
function translateAll(
  box: RecordBox,
  boxes: RecordBoxes,
  job: BoxJob,
  matching: Matching,
): Result<Translated[], string> {
  const { catalogue } = box;
  const { contests = [] } = job;
  const further = findFurther(catalogue, contests, matching);
  if (!further.ok) return further;
  const isFree = (contest: Contest): boolean => !further.value.includes(catalogue.get(contest)!);
  const results = [
    translate(box, boxes, job, (source) => matchContest(source, job, matching, isFree), matching),
    ...contests.map((it, place) =>
      translate(box, boxes, it, furtherMatcher(catalogue, further.value[place], it, matching), matching),
    ),
  ];
  return results.find((it) => !it.ok) ?? ok(results.flatMap((it) => (it.ok ? it.value : [])));
}

function remarksOn(translated: readonly Translated[], job: BoxJob): string[] {
  const unallocated = translated.reduce((sum, it) => sum + it.unallocated, 0);
  const limits = [job, ...(job.contests ?? [])].flatMap(({ marks = 1 }, place) => {
    const { listed } = translated[place];
    return listed ? describeLimit(listed, marks) : [];
  });
  return [...(unallocated > 0 ? [describeUnallocated(unallocated)] : []), ...limits];
}

/** What leaves it open which records are a box's ballots. */
function doubtAbout(
  box: RecordBox,
  boxes: RecordBoxes,
  repeated: readonly string[],
  { formerIds }: BoxJob,
): string | null {
  if (repeated.length > 0) return `the records that are also in ${quoted(repeated)} are its own`;
  if (box.records.some((it) => it.clashes && !it.universal))
    return `records with one id and other marks in ${quoted(box.files)} are one ballot`;
  const namesakes = namesakesOf(boxes, box, formerIds);
  return namesakes.length > 0 ? `the records of ${quoted(namesakes)} are its own` : null;
}

/** A further contest over the box's ballots. On a card of its own it has other records, which are taken in their order. */
function alongside(
  records: readonly CastVoteRecord[],
  cards: readonly CastVoteRecord[],
  { ballots }: Translated,
): { ballots: (Ballot | null)[]; found: number; isApart: boolean } {
  const having = cards.filter((it) => ballots.has(it));
  const found = having.length;
  const aligned = records.map((it) => ballots.get(it) ?? null);
  if (aligned.filter(Boolean).length === found) return { ballots: aligned, found, isApart: found === 0 };
  const length = Math.max(records.length, found);
  const inOrder = Array.from({ length }, (_, place) => ballots.get(having[place]) ?? null);
  return { ballots: inOrder, found, isApart: true };
}

/**
 * A box's ballots, if the records show exactly as many as it is listed with, or no more than its `most`. Nothing is
 * padded or cut to fit a listed size.
 */
export function readBox(
  boxes: RecordBoxes,
  job: BoxJob,
  matching: Matching = {},
): Result<BoxReading, Unanswered> {
  const { contests = [], boxBallots, most, soFar = false } = job;
  const missing = (note: string): Result<never, Unanswered> => fail({ kind: 'missing', note });
  const box = findBox(boxes, job.box, job.formerIds);
  if (!box) return missing('no cast vote record has it as its batch id or file name');
  if (box.conflict !== null) return missing(box.conflict);
  const { of, own } = repeatsIn(box, boxes);
  const repeated = box.records.length - own.length;
  if (own.length === 0) return missing(`${quoted(box.files)} only repeats the records of ${quoted(of)}`);
  const doubt = most === undefined ? null : doubtAbout(box, boxes, of, job);
  if (doubt !== null) return missing(`only its exact size can tell whether ${doubt}`);
  const translated = translateAll(box, boxes, job, matching);
  if (!translated.ok) return fail({ kind: 'mismatch', note: translated.error });
  const [{ listed, ballots }, ...others] = translated.value;
  const { title } = listed!;
  const lacking = translated.value.findIndex((it) => it.ballots.size === 0);
  if (lacking === 0 || (lacking > 0 && !soFar))
    return missing(`none of its records has the contest ${quoted([contests[lacking - 1]?.id ?? title])}`);
  const voting = (records: readonly CastVoteRecord[]): CastVoteRecord[] =>
    records.filter((it) => ballots.has(it));
  // A manifest lists every sheet, and a list of results only those with the contest. The listed size says which.
  // While more may come, the sheets without it could be the other cards of ballots, and make up the number by chance.
  const fitting = (all: readonly CastVoteRecord[]): readonly CastVoteRecord[] | undefined =>
    most === undefined
      ? [voting(all), ...(soFar ? [] : [all])].find((it) => it.length === boxBallots)
      : voting(all);
  const records = fitting(own) ?? fitting(box.records);
  const included = records !== undefined && fitting(own) === undefined;
  const taken = records ?? own;
  const without = taken.length - voting(taken).length;
  const remarks = [
    ...(repeated > 0
      ? [
          `${grouped(repeated)} records that are also in ${quoted(of)} are ${included ? 'counted here' : 'left out'}`,
        ]
      : []),
    ...(without > 0
      ? [`${grouped(without)} records without the contest are ${records ? 'counted as blank' : 'left out'}`]
      : []),
    ...remarksOn(translated.value, job),
  ];
  const wrongSize = (found: number, which: string): Result<never, Unanswered> => {
    const room = most === undefined ? `${grouped(boxBallots)} listed` : `at most ${grouped(most)}`;
    const note = [`${grouped(found)} records ${which}, for ${room} ballots`, ...remarks].join('; ');
    return fail({ kind: 'size', found, note });
  };
  const room = most ?? boxBallots;
  if (!records || records.length > room) return wrongSize(voting(own).length, `in ${quoted(box.files)}`);
  const further = others.map((it) => alongside(records, included ? box.records : own, it));
  const over = soFar ? -1 : further.findIndex(({ found }) => found > room);
  if (over >= 0) return wrongSize(further[over].found, `have ${quoted([contests[over].id])}`);
  // A box holds at least the ballots of each of its contests.
  const length = Math.max(records.length, ...(soFar ? [] : further.map(({ found }) => found)));
  const isOpen = length < room || without > 0;
  return ok({
    origin: JSON.stringify([box.id, folded(title)]),
    ballots: Array.from({ length }, (_, place) => ballots.get(records[place]) ?? 'blank'),
    further: further.map((it) => it.ballots),
    open: [isOpen, ...further.map(({ found, isApart }) => found !== length && (isOpen || isApart))],
    contests: translated.value.flatMap((it) => it.listed ?? []),
    remarks,
  });
}
