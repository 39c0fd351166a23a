import { fail, grouped, ok, type Result } from '#election';
import type { InspectionJob } from '#protocol';
import { isUnresolved, judge, type Ballot } from './ballots';
import type { RecordBox, RecordBoxes } from './boxes';
import { findBox } from './find-box';
import { formOf, notOneVote, describeUnallocated } from './form';
import { lookupIn, matchContest, type MatchedContest, type Matching } from './matching';
import type { CastVoteRecord, Choice, Source } from './model';
import { folded, quoted, titleOf } from './names';
import { repeatsIn } from './repeats';

export interface BoxReading {
  /** The same for any inspection that is answered from the same records and contest. */
  readonly origin: string;
  /** Exactly as many as the box is listed with, in record order. */
  readonly ballots: readonly Ballot[];
  /** What was decided by the listed size, for the operator to see. */
  readonly remarks: readonly string[];
}

export type Unanswered =
  | { readonly kind: 'missing'; readonly note: string }
  | { readonly kind: 'size'; readonly found: number; readonly note: string }
  /** The records do not fit the district: the wrong files, or an option that is lacking. */
  | { readonly kind: 'mismatch'; readonly note: string };

type Job = Pick<InspectionJob, 'district' | 'box' | 'boxBallots' | 'candidates'>;

const WRITE_INS = ['write-in', 'write-ins', 'write in', 'write ins', 'writein', 'writeins'];

/** The district's candidate for a choice; `null` for a write-in that nobody takes, `undefined` for a stranger. */
function translator(
  job: Job,
  matching: Matching,
): (choice: Choice, matched: MatchedContest) => string | null | undefined {
  const lookup = lookupIn(job.candidates);
  const only = (names: readonly string[]): string | null => (names.length === 1 ? names[0] : null);
  const pooled = only(lookup(matching.writeIns === undefined ? WRITE_INS : [matching.writeIns]));
  return (choice, { contest, candidates }) => {
    const named = candidates.get(choice.selection ?? '');
    if (named !== undefined) return named;
    const writeIn = choice.written !== null || isUnresolved(choice, contest);
    return writeIn ? (only(lookup([choice.written ?? ''])) ?? pooled) : undefined;
  };
}

interface Translated {
  readonly title: string;
  /** Each record that has the district's contest, as a ballot. */
  readonly ballots: Map<CastVoteRecord, Ballot>;
  readonly unallocated: number;
}

function translate(box: RecordBox, job: Job, matching: Matching): Result<Translated, string> {
  const matches = new Map<Source['contests'], MatchedContest>();
  const ballots = new Map<CastVoteRecord, Ballot>();
  const nameOf = translator(job, matching);
  const strangers = new Set<string>();
  let unallocated = 0;
  for (const record of box.records) {
    const { source, markings } = record;
    let matched = matches.get(source.contests);
    if (!matched) {
      const match = matchContest(source, job, matching);
      if (!match.ok) return match;
      matches.set(source.contests, (matched = match.value));
      const reason = notOneVote(box.catalogue.get(matched.contest)!, matching);
      if (reason !== null)
        return fail(
          `${quoted([titleOf(matched.contest)])} in ${source.file} cannot be counted as one vote a ballot: ${reason}`,
        );
    }
    const { contest } = matched;
    const marking = markings.find((it) => it.contest === contest.id);
    if (!marking) continue;
    const form = formOf(box.catalogue.get(contest)!, matching);
    const choices = judge(marking, contest, form);
    if (typeof choices === 'string') {
      ballots.set(record, choices);
      if (choices === 'disputed' && judge(marking, contest, { ...form, countUnallocated: true }) !== choices)
        unallocated++;
      continue;
    }
    const name = nameOf(choices[0], matched);
    if (name === undefined) strangers.add(contest.selections.get(choices[0].selection ?? '')?.label ?? '');
    else ballots.set(record, name === null ? 'disputed' : [name]);
  }
  if (strangers.size > 0) {
    return fail(
      `it has votes for ${quoted([...strangers])}, and no one candidate of ${quoted(job.candidates)} answers to that. Say who is who with --candidate`,
    );
  }
  const titles = [...new Set([...matches.values()].map((it) => folded(titleOf(it.contest))))];
  if (titles.length > 1)
    return fail(`its files give the district different contests, ${quoted(titles)}. Choose with --contest`);
  return ok({ title: titles[0], ballots, unallocated });
}

/** A box's ballots, if the records show exactly as many as it is listed with. Nothing is padded or cut to fit. */
export function readBox(
  boxes: RecordBoxes,
  job: Job,
  matching: Matching = {},
): Result<BoxReading, Unanswered> {
  const box = findBox(boxes, job.box);
  if (!box) return fail({ kind: 'missing', note: 'no cast vote record has it as its batch id or file name' });
  if (box.conflict !== null) return fail({ kind: 'missing', note: box.conflict });
  const { of, own } = repeatsIn(box, boxes);
  if (own.length === 0) {
    return fail({ kind: 'missing', note: `${quoted(box.files)} only repeats the records of ${quoted(of)}` });
  }
  const translated = translate(box, job, matching);
  if (!translated.ok) return fail({ kind: 'mismatch', note: translated.error });
  const { title, ballots, unallocated } = translated.value;
  const voting = (records: readonly CastVoteRecord[]): CastVoteRecord[] =>
    records.filter((it) => ballots.has(it));
  if (ballots.size === 0)
    return fail({ kind: 'missing', note: `none of its records has the contest ${quoted([title])}` });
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
  ];
  if (!records) {
    const found = voting(own).length;
    const note = [
      `${grouped(found)} records in ${quoted(box.files)}, for ${grouped(job.boxBallots)} listed ballots`,
      ...remarks,
    ].join('; ');
    return fail({ kind: 'size', found, note });
  }
  return ok({
    origin: JSON.stringify([box.id, title]),
    ballots: records.map((it) => ballots.get(it) ?? 'blank'),
    remarks,
  });
}
