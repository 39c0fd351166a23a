import { fail, grouped, ok, type Result } from '#election';
import type { Figures, InspectionJob } from '#protocol';
import { boxOfFile, type RecordBox, type RecordBoxes } from './boxes';
import { lookupIn, matchContest, type MatchedContest, type Matching } from './matching';
import type { CastVoteRecord, Mark, Source } from './model';
import { folded, quoted, titleOf } from './names';
import { repeatsIn } from './repeats';

/** A ballot in the district's terms. */
export type Ballot = { readonly vote: string } | 'blank' | 'invalid' | 'disputed';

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

function findBox(boxes: RecordBoxes, name: string): RecordBox | undefined {
  const id = name.normalize('NFC').trim();
  const ofFile = boxes.get(boxOfFile(id));
  return boxes.get(id) ?? (ofFile?.byFileName && !id.includes('/') ? ofFile : undefined);
}

/** `null` for a vote for somebody whom the district does not list. */
function translator(job: Job, matching: Matching): (mark: Mark, matched: MatchedContest) => Ballot | null {
  const lookup = lookupIn(job.candidates);
  const only = (names: readonly string[]): Ballot | null => (names.length === 1 ? { vote: names[0] } : null);
  const pooled = only(lookup(matching.writeIns === undefined ? WRITE_INS : [matching.writeIns]));
  return (mark, { contest, candidates }) => {
    if (mark.kind !== 'vote') return mark.kind;
    const vote = mark.selection === null ? undefined : candidates.get(mark.selection);
    if (vote !== undefined) return { vote };
    const line = mark.selection === null ? undefined : contest.selections.get(mark.selection);
    const writeIn = mark.written !== null || line?.writeIn || WRITE_INS.includes(folded(line?.label ?? ''));
    return writeIn ? (only(lookup([mark.written ?? ''])) ?? pooled ?? 'disputed') : null;
  };
}

/** Each record that has the district's contest, as a ballot. */
function translate(
  box: RecordBox,
  job: Job,
  matching: Matching,
): Result<{ title: string; ballots: Map<CastVoteRecord, Ballot> }, string> {
  const matches = new Map<Source, MatchedContest>();
  const ballots = new Map<CastVoteRecord, Ballot>();
  const ballotOf = translator(job, matching);
  const strangers = new Set<string>();
  for (const record of box.records) {
    let matched = matches.get(record.source);
    if (!matched) {
      const match = matchContest(record.source, job, matching);
      if (!match.ok) return match;
      matches.set(record.source, (matched = match.value));
    }
    const mark = record.marks.get(matched.contest.id);
    const ballot = mark && ballotOf(mark, matched);
    if (ballot) ballots.set(record, ballot);
    else if (mark?.kind === 'vote')
      strangers.add(matched.contest.selections.get(mark.selection ?? '')?.label ?? '');
  }
  if (strangers.size > 0) {
    return fail(
      `it has votes for ${quoted([...strangers])}, and no one candidate of ${quoted(job.candidates)} answers to that. Say who is who with --candidate`,
    );
  }
  const titles = [...new Set([...matches.values()].map((it) => folded(titleOf(it.contest))))];
  if (titles.length > 1)
    return fail(`its files give the district different contests, ${quoted(titles)}. Choose with --contest`);
  return ok({ title: titles[0], ballots });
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
  const { title, ballots } = translated.value;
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

export function figuresOf(ballots: readonly Ballot[]): Required<Figures> {
  const votes = new Map<string, number>();
  const others = { blank: 0, invalid: 0, disputed: 0 };
  for (const ballot of ballots) {
    if (typeof ballot === 'string') others[ballot]++;
    else votes.set(ballot.vote, (votes.get(ballot.vote) ?? 0) + 1);
  }
  return { votes: Object.fromEntries(votes), ...others };
}
