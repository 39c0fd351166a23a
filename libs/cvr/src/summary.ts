import type { Figures } from '#protocol';
import type { RecordBoxes } from './boxes';
import { figuresOf, type Ballot } from './inspection';
import type { CastVoteRecord, Contest, Mark } from './model';
import { isCalled, quoted, titleOf } from './names';
import { repeatsIn } from './repeats';

/** A contest in which a ballot is not one vote has a reason in place of figures. */
export type ContestSummary = { readonly contest: string; readonly ballots: number } & (
  Required<Figures> | { readonly unsupported: string }
);

export interface BoxSummary {
  readonly id: string;
  readonly files: readonly string[];
  readonly ballots: number;
  readonly remarks: readonly string[];
  readonly contests: readonly ContestSummary[];
}

function ballotOf(mark: Mark, contest: Contest): Ballot {
  if (mark.kind !== 'vote') return mark.kind;
  return { vote: contest.selections.get(mark.selection ?? '')?.label ?? 'Write-in' };
}

/** Two contests of one file may have one name. */
function distinctTitle(contest: Contest, all: ReadonlyMap<string, Contest>): string {
  const title = titleOf(contest);
  return [...all.values()].some((it) => it !== contest && titleOf(it) === title)
    ? `${title} (${contest.id})`
    : title;
}

function contestsOf(records: readonly CastVoteRecord[], wanted: string | undefined): ContestSummary[] {
  const found = new Map<string, { unsupported: string | null; ballots: Ballot[] }>();
  const lists = new Map<Contest, Ballot[]>();
  for (const { marks, source } of records) {
    for (const [id, mark] of marks) {
      const contest = source.contests.get(id);
      if (!contest) continue;
      if (!lists.has(contest)) {
        const title = distinctTitle(contest, source.contests);
        const entry = found.get(title) ?? { unsupported: contest.unsupported, ballots: [] };
        if (wanted === undefined || isCalled(contest, wanted)) found.set(title, entry);
        lists.set(contest, entry.ballots);
      }
      lists.get(contest)?.push(ballotOf(mark, contest));
    }
  }
  return [...found].map(([contest, { unsupported, ballots }]) => ({
    contest,
    ballots: ballots.length,
    ...(unsupported === null ? figuresOf(ballots) : { unsupported }),
  }));
}

/** What the records hold, in their own names, with each ballot in one box only. */
export function summarise(boxes: RecordBoxes, contest?: string): BoxSummary[] {
  return [...boxes.values()].map((box) => {
    const { of, own } = repeatsIn(box, boxes);
    const repeated = box.records.length - own.length;
    const remarks = [
      ...(box.conflict === null ? [] : [box.conflict]),
      ...(repeated > 0 ? [`${repeated} more records repeat those of ${quoted(of)}`] : []),
    ];
    return { id: box.id, files: box.files, ballots: own.length, remarks, contests: contestsOf(own, contest) };
  });
}
