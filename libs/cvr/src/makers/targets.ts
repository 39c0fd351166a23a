import type { Choice, Marking } from '../model';
import { ContestBook, selectionNamed } from './contest-book';
import type { Intake } from './intake';
import { isHidden, type Row } from './table';

/** A column of 0 and 1 that stands for one target on the ballot. */
export interface Target {
  readonly column: number;
  readonly contest: { readonly id: string; readonly name: string; readonly marks: number | null };
  readonly candidate: string;
  readonly party: string;
  /** `null` in a contest that is not ranked. */
  readonly rank: number | null;
}

interface Group {
  readonly targets: (Target & { readonly selection: string })[];
  /** By the places of the marked targets. */
  readonly known: Map<string, Marking>;
}

/** Dominion can add how dark the mark is. */
const TICK = /^([01])(?:\.0+)?(?:\s*\(.*\))?$/;

/** A ballot has a 0 or a 1, unless they are hidden. Other words under the header only describe the columns. */
export function isLegend(row: Row): boolean {
  return !row.some((it) => /\d/.test(it) || isHidden(it));
}

/** Reads the tables that have a column for each target, as Dominion's and Clear Ballot's do. */
export class Targets {
  readonly book = new ContestBook();
  private readonly groups = new Map<string, Group>();

  constructor(
    targets: readonly Target[],
    private readonly intake: Intake,
  ) {
    for (const target of targets) {
      const {
        contest: { id, name, marks },
        candidate,
        party,
        rank,
      } = target;
      const contest = this.book.contest(id, {
        name,
        marks: marks ?? 1,
        marksStated: marks !== null,
        seats: marks ?? 1,
      });
      contest.ranked ||= (rank ?? 1) > 1;
      const selection = JSON.stringify([candidate, party]);
      contest.selections.set(selection, selectionNamed(candidate, { parties: party ? [party] : [] }));
      const group: Group = this.groups.get(id) ?? { targets: [], known: new Map() };
      group.targets.push({ ...target, selection });
      this.groups.set(id, group);
    }
  }

  /** A contest whose cells are all empty is not on the sheet. */
  markings(row: Row, line: number): Marking[] {
    const markings: Marking[] = [];
    for (const [contest, { targets, known }] of this.groups) {
      const marked: number[] = [];
      let [present, hidden] = [false, false];
      for (let place = 0; place < targets.length; place++) {
        const cell = row[targets[place].column] ?? '';
        present ||= cell !== '';
        const tick = cell.length <= 1 ? cell : (TICK.exec(cell)?.[1] ?? cell);
        if (tick === '1') marked.push(place);
        else if (tick === '' || tick === '0') continue;
        // An office hides the votes of a voter who could be told from them.
        else if (!/\d/.test(tick)) hidden = true;
        else {
          const path = `row ${line}, column ${targets[place].column + 1}`;
          this.intake.read.expected(path, '0 or 1, as a row is one ballot and not a sum', cell, null);
        }
      }
      if (!present) continue;
      const key = hidden ? 'hidden' : marked.join();
      if (!known.has(key)) {
        const choices = marked.map((place): Choice => {
          const { selection, rank } = targets[place];
          return { selection, written: null, rank: rank ?? 1, verdict: 'implied' };
        });
        known.set(key, hidden ? { contest, choices: [], flag: 'disputed' } : { contest, choices });
      }
      markings.push(known.get(key)!);
    }
    return markings;
  }
}
