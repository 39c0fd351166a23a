import { figuresOf, judge, type Ballot, type Figures, type Form } from './ballots';
import type { RecordBoxes } from './boxes';
import type { Listed } from './catalogue';
import { describeLimit, type Reading } from './form';
import type { CastVoteRecord, Contest, Marking } from './model';
import { Namer } from './namer';
import { folded, isCalled, quoted } from './names';
import { repeatsIn } from './repeats';
import { withoutWriteIns, writeInsMatter } from './write-ins';

/** A contest whose ballots are neither votes nor rankings has a reason in place of figures. */
export type ContestSummary = { readonly contest: string } & (
  | (Figures & { readonly marks?: number; readonly firstPreferences?: Figures['votes'] })
  | { readonly ballots: number; readonly unsupported: string }
);

export interface BoxSummary {
  readonly id: string;
  readonly files: readonly string[];
  readonly ballots: number;
  readonly remarks: readonly string[];
  readonly contests: readonly ContestSummary[];
}

export interface Summary {
  readonly boxes: readonly BoxSummary[];
  /** Over all boxes, with each contest's candidates, also those without a vote. */
  readonly totals: readonly (ContestSummary & {
    readonly candidates: readonly string[];
    /** Only if the export says that it elects several. */
    readonly seats?: number;
  })[];
  /** How many ballots' contests are disputed only for want of `countUnallocated`. */
  readonly unallocated: number;
  /** Of each contest that is read with fewer marks than its records suggest. */
  readonly limits: readonly string[];
}

type Counted = (readonly [Ballot, number])[];

/** How often each marking occurs, by the definition that it refers to. */
function markingsIn(records: readonly CastVoteRecord[]): [Contest, Marking, number][] {
  const counts = new Map<ReadonlyMap<string, Contest>, Map<Marking, number>>();
  for (const { markings, source } of records) {
    const own = counts.get(source.contests) ?? new Map<Marking, number>();
    counts.set(source.contests, own);
    for (const it of markings) own.set(it, (own.get(it) ?? 0) + 1);
  }
  return [...counts].flatMap(([contests, own]) =>
    [...own].map(([it, count]): [Contest, Marking, number] => [contests.get(it.contest)!, it, count]),
  );
}

function summaryOf(
  { title, definitions }: Listed,
  { marks, ranked }: Form,
  ballots: Counted,
  matter: boolean,
): ContestSummary {
  const settled = ballots.map(([it, count]) => [withoutWriteIns(it, matter), count] as const);
  const figures = figuresOf(settled, ranked);
  const unsupported = definitions.find((it) => it.unsupported !== null)?.unsupported;
  if (unsupported) return { contest: title, ballots: figures.ballots, unsupported };
  if (!figures.rankings) return { contest: title, ...(marks > 1 ? { marks } : {}), ...figures };
  const firsts = figuresOf(
    figures.rankings.map((it) => [it.ranking.slice(0, 1), it.count]),
    false,
  );
  return { contest: title, firstPreferences: firsts.votes, ...figures };
}

const verdicts = new WeakMap<RecordBoxes, Map<string, boolean>>();

/** Whether a ranked contest's unresolved write-ins matter, by the records of all boxes. */
export function writeInsMatterIn(
  boxes: RecordBoxes,
  listed: Listed,
  reading: Reading,
  unseen: number = 0,
): boolean {
  const known = verdicts.get(boxes) ?? new Map<string, boolean>();
  const key = `${unseen} ${listed.title}`;
  verdicts.set(boxes, known);
  if (!known.has(key)) {
    const namer = new Namer(listed, reading);
    const ballots = [...boxes.values()].flatMap((box) =>
      markingsIn(repeatsIn(box, boxes).own)
        .filter(([contest]) => box.catalogue.get(contest) === listed)
        .map(([contest, marking, count]) => [namer.ballot(marking, contest), count] as const),
    );
    known.set(key, writeInsMatter(ballots, unseen));
  }
  return known.get(key)!;
}

/** The figures of each box and contest in the records' own names, with each ballot in one box only. */
export function summarise(boxes: RecordBoxes, reading: Reading = {}): Summary {
  const contests = new Map<Listed, { namer: Namer; all: Counted }>();
  const isWanted = (contest: Contest, { title }: Listed): boolean =>
    reading.contest === undefined ||
    isCalled(contest, reading.contest) ||
    folded(title) === folded(reading.contest);
  let unallocated = 0;
  const counted = [...boxes.values()].map((box) => {
    const { of, own } = repeatsIn(box, boxes);
    const byContest = new Map<Listed, Counted>();
    for (const [contest, marking, count] of markingsIn(own)) {
      const listed = box.catalogue.get(contest)!;
      if (!isWanted(contest, listed)) continue;
      if (!contests.has(listed)) contests.set(listed, { namer: new Namer(listed, reading), all: [] });
      if (!byContest.has(listed)) byContest.set(listed, []);
      const { namer, all } = contests.get(listed)!;
      const ballot = namer.ballot(marking, contest);
      if (
        ballot === 'disputed' &&
        judge(marking, contest, { ...namer.form, countUnallocated: true }) !== ballot
      )
        unallocated += count;
      for (const list of [all, byContest.get(listed)!]) list.push([ballot, count]);
    }
    const repeated = box.records.length - own.length;
    const remarks = [
      ...(box.conflict === null ? [] : [box.conflict]),
      ...(box.copies > 0 ? [`${box.copies} more records repeat the id of a ballot, which counts once`] : []),
      ...(repeated > 0 ? [`${repeated} more records repeat those of ${quoted(of)}`] : []),
    ];
    return { id: box.id, files: box.files, ballots: own.length, remarks, byContest };
  });
  const matter = new Set(
    [...contests].filter(([listed, { all }]) => listed.ranked && writeInsMatter(all)).map(([it]) => it),
  );
  const summary = (listed: Listed, ballots: Counted): ContestSummary =>
    summaryOf(listed, contests.get(listed)!.namer.form, ballots, matter.has(listed));
  return {
    boxes: counted.map(({ byContest, ...box }) => ({
      ...box,
      contests: [...byContest].map((it) => summary(...it)),
    })),
    totals: [...contests].map(([listed, { namer, all }]) => {
      const seats = Math.max(...new Set(listed.definitions.map((it) => it.seats)));
      return { ...summary(listed, all), candidates: namer.candidates, ...(seats > 1 && { seats }) };
    }),
    unallocated,
    limits: [...contests].flatMap(([listed, { namer }]) => describeLimit(listed, namer.form.marks)),
  };
}
