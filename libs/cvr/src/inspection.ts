import { fail, grouped, ok, type Result } from '#election';
import type { ContestFigures, Figures, InspectionJob } from '#protocol';
import { figuresOf, type Ballot } from './ballots';
import type { RecordBox, RecordBoxes } from './boxes';
import { findBox } from './find-box';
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
  /** Exactly as many as the box is listed with, in record order. */
  readonly ballots: readonly Ballot[];
  /** The same for each further contest of the job, with `null` for a ballot that does not have it. */
  readonly further: readonly (readonly (Ballot | null)[])[];
  /** What was decided by the listed size, for the operator to see. */
  readonly remarks: readonly string[];
}

export type Unanswered =
  | { readonly kind: 'missing'; readonly note: string }
  | { readonly kind: 'size'; readonly found: number; readonly note: string }
  /** The records do not fit the district: the wrong files, or an option that is lacking. */
  | { readonly kind: 'mismatch'; readonly note: string };

export type BoxJob = Pick<InspectionJob, 'district' | 'box' | 'boxBallots'> &
  Asked & { readonly contests?: readonly FurtherAsked[] };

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

/** A further contest over the box's ballots. On a card of its own it has other records, which are taken in their order. */
function alongside(
  records: readonly CastVoteRecord[],
  cards: readonly CastVoteRecord[],
  { ballots }: Translated,
): (Ballot | null)[] {
  const having = cards.filter((it) => ballots.has(it));
  const aligned = records.map((it) => ballots.get(it) ?? null);
  if (aligned.filter(Boolean).length === having.length) return aligned;
  const length = Math.max(records.length, having.length);
  return Array.from({ length }, (_, place) => ballots.get(having[place]) ?? null);
}

/** A box's ballots, if the records show exactly as many as it is listed with. Nothing is padded or cut to fit. */
export function readBox(
  boxes: RecordBoxes,
  job: BoxJob,
  matching: Matching = {},
): Result<BoxReading, Unanswered> {
  const box = findBox(boxes, job.box);
  if (!box) return fail({ kind: 'missing', note: 'no cast vote record has it as its batch id or file name' });
  if (box.conflict !== null) return fail({ kind: 'missing', note: box.conflict });
  const { of, own } = repeatsIn(box, boxes);
  if (own.length === 0) {
    return fail({ kind: 'missing', note: `${quoted(box.files)} only repeats the records of ${quoted(of)}` });
  }
  const translated = translateAll(box, boxes, job, matching);
  if (!translated.ok) return fail({ kind: 'mismatch', note: translated.error });
  const [{ listed, ballots }, ...others] = translated.value;
  const { title } = listed!;
  const { contests = [] } = job;
  const unallocated = translated.value.reduce((sum, it) => sum + it.unallocated, 0);
  const voting = (records: readonly CastVoteRecord[]): CastVoteRecord[] =>
    records.filter((it) => ballots.has(it));
  const lacking = translated.value.findIndex((it) => it.ballots.size === 0);
  if (lacking >= 0) {
    const name = lacking === 0 ? title : contests[lacking - 1].id;
    return fail({ kind: 'missing', note: `none of its records has the contest ${quoted([name])}` });
  }
  // A manifest lists every sheet, and a list of results only those with the contest. The listed size says which.
  const fitting = (all: readonly CastVoteRecord[]): readonly CastVoteRecord[] | undefined =>
    [voting(all), all].find((it) => it.length === job.boxBallots);
  const records = fitting(own) ?? fitting(box.records);
  const included = records !== undefined && fitting(own) === undefined;
  const taken = records ?? own;
  const [repeated, without] = [box.records.length - own.length, taken.length - voting(taken).length];
  const remarks = [
    ...(repeated > 0
      ? [
          `${grouped(repeated)} records that are also in ${quoted(of)} are ${included ? 'counted here' : 'left out'}`,
        ]
      : []),
    ...(without > 0
      ? [`${grouped(without)} records without the contest are ${records ? 'counted as blank' : 'left out'}`]
      : []),
    ...(unallocated > 0 ? [describeUnallocated(unallocated)] : []),
    ...[job, ...contests].flatMap(({ marks = 1 }, place) =>
      describeLimit(translated.value[place].listed!, marks),
    ),
  ];
  if (!records) {
    const found = voting(own).length;
    const note = [
      `${grouped(found)} records in ${quoted(box.files)}, for ${grouped(job.boxBallots)} listed ballots`,
      ...remarks,
    ].join('; ');
    return fail({ kind: 'size', found, note });
  }
  const further = others.map((it) => alongside(records, included ? box.records : own, it));
  const over = further.findIndex((it) => it.length > job.boxBallots);
  if (over >= 0) {
    const found = further[over].length;
    const note = `${grouped(found)} records have ${quoted([contests[over].id])}, for ${grouped(job.boxBallots)} listed ballots`;
    return fail({ kind: 'size', found, note });
  }
  return ok({
    origin: JSON.stringify([box.id, folded(title)]),
    ballots: records.map((it) => ballots.get(it) ?? 'blank'),
    further,
    remarks,
  });
}

/** The figures of the ballots that an inspection asks for, in every contest. */
export function figuresOfPart(
  { ballots, further }: BoxReading,
  job: BoxJob & Pick<InspectionJob, 'first' | 'ballots'>,
): Figures {
  const figures = (all: readonly (Ballot | null)[], { form }: Asked): ContestFigures => {
    const part = all.slice(job.first - 1, job.first - 1 + job.ballots);
    return figuresOf(
      part.flatMap((it) => (it === null ? [] : [[it, 1] as const])),
      form === 'ranking',
    );
  };
  const contests = job.contests?.map((it, place) => [it.id, figures(further[place], it)] as const);
  return { ...figures(ballots, job), ...(contests && { contests: Object.fromEntries(contests) }) };
}
