import { grouped as digits } from '#election';
import { isBallots, type Choice } from './apply/choices';
import { addUp, isWrong, sumOfKind, type Figure, type FigureReader } from './apply/figures';
import { statedSize, type TotalRow } from './apply/total-rows';
import type { Stated } from './listing';
import type { Table } from './table/table';
import { counted, listed, quoted } from './text/wording';

/** How far a reading may be off a total of the same votes. Offices do publish files with small slips. */
const TOLERANCE = 0.005;
/** More boxes than this share of them are not "a few". */
const FEW = 0.5;
const SHOWN = 3;
const GO_ON =
  'Mend the file, say what the votes are (--candidate-columns, --ignore-rows), or add --accept-differences to go by the votes';
const NOTHING: Stated = { beyond: 0 };

/** One stated figure, compared box by box. */
interface Check {
  readonly choice: Choice;
  boxes: number;
  stated: number;
  found: number;
  /** The sum of the differences, which do not cancel. */
  off: number;
  differing: number;
  readonly examples: string[];
}

const nearest = (target: number, values: readonly number[]): number =>
  values.reduce((best, it) => (Math.abs(it - target) < Math.abs(best - target) ? it : best));

function mostForOne(figures: readonly Figure[]): number {
  const named = figures.filter(({ choice }) => choice.kind === 'candidate' && !choice.pool);
  return Math.max(0, ...addUp(named).values());
}

/** Checks a reading against every total that its file states, and says what was checked. */
export class Checks {
  private readonly checks = new Map<string, Check>();
  /** A cell that is no figure has a fault of its own, and explains any difference. */
  private hasWrongCells = false;

  constructor(
    private readonly table: Table,
    private readonly accepted: boolean,
    private readonly severalMarks = false,
  ) {}

  /** Compares the figures of one box with each other. */
  box(row: number, figures: readonly Figure[]): Stated {
    this.hasWrongCells ||= figures.some((it) => isWrong(it) && isBallots(it.choice));
    let statements: Map<string, { choice: Choice; sum: number; most: number }> | undefined;
    for (const { choice, count } of figures) {
      if (count <= 0 || isBallots(choice) || choice.kind === 'unused' || choice.kind === 'unnamed') continue;
      const key = choice.kind === 'part' ? choice.kind : choice.key;
      const { sum = 0, most = 0 } = (statements ??= new Map()).get(key) ?? {};
      statements.set(key, { choice, sum: sum + count, most: Math.max(most, count) });
    }
    if (!statements) return NOTHING;
    const [votes, blank, invalid] = (['candidate', 'blank', 'invalid'] as const).map((it) =>
      sumOfKind(figures, it),
    );
    const ballots = votes + blank + invalid;
    // Where a ballot has several marks, only one candidate's votes are bound by the number of ballots.
    const least = this.severalMarks ? mostForOne(figures) : ballots;
    const pooled = sumOfKind(
      figures.filter(({ choice }) => choice.pool),
      'candidate',
    );
    // Offices differ on whether a total includes blank ballots, invalid ones and write-ins.
    const readings = [votes, votes + blank, votes + invalid, ballots, votes - pooled];
    let [beyond, electors, size]: (number | undefined)[] = [];
    for (const [key, { choice, sum, most }] of statements) {
      const isBound = choice.kind === 'ballots' || choice.kind === 'electors';
      // A figure in each of a box's rows is the box's own, or that row's share.
      const figure =
        choice.kind === 'part' ? sum : isBound ? (most >= least ? most : sum) : nearest(votes, [most, sum]);
      const found = isBound && !readings.includes(figure) ? least : nearest(figure, readings);
      const off = isBound ? Math.max(0, found - figure) : Math.abs(found - figure);
      const check = this.checks.get(key) ?? {
        choice,
        boxes: 0,
        stated: 0,
        found: 0,
        off: 0,
        differing: 0,
        examples: [],
      };
      this.checks.set(key, check);
      check.boxes++;
      check.stated += figure;
      check.found += found;
      check.off += off;
      if (off > 0 && check.differing++ < SHOWN)
        check.examples.push(`${this.table.lines([row])} (${figure} against ${found})`);
      if (choice.kind === 'electors') electors = Math.max(electors ?? 0, figure);
      else if (this.severalMarks) size = choice.kind === 'ballots' ? figure : size;
      else if (choice.kind === 'ballots' || (choice.kind === 'total' && figure > ballots))
        beyond = Math.min(beyond ?? Infinity, Math.max(0, figure - ballots));
    }
    return { beyond: beyond ?? 0, electors, size };
  }

  /** Call it after the last box. */
  finish(totals: readonly TotalRow[], figuresOf: FigureReader): void {
    if (this.hasWrongCells) return;
    const agreed = [...this.checks.values()].flatMap((check) => this.column(check) ?? []);
    const stated = totals.flatMap(({ unit, boxes }) => {
      const sums = new Map<string, number>();
      for (const { rows } of boxes) addUp(figuresOf(rows), sums);
      return this.differences(figuresOf(unit.rows), sums)?.map((it) => ({ ...it, row: unit.row })) ?? [];
    });
    const differing = stated.filter(({ own, found }) => Math.abs(own - found) > 1e-12 * own);
    const large = differing.filter(({ own, found }) => Math.abs(own - found) > TOLERANCE * own);
    const shown = large.length > 0 ? large : differing;
    if (shown.length > 0) {
      const tell = ({ row, name, own, found }: (typeof shown)[0]): string =>
        `${this.table.lines([row])} gives ${digits(own)}${name}, and its boxes add up to ${digits(found)}`;
      this.differs(`differs from a total row: ${listed(shown, tell, SHOWN)}`, large.length > 0);
    }
    const off = new Set(differing.map(({ row }) => row));
    const rows = [...new Set(stated.map(({ row }) => row))].filter((row) => !off.has(row));
    if (rows.length > 0) agreed.push(`the totals in ${this.table.lines(rows)} agree with their boxes`);
    if (agreed.length > 0) this.table.remarks.note(`checked: ${agreed.join('; ')}`);
    else if (this.checks.size + stated.length === 0)
      this.table.remarks.note('states no total to check the reading against');
  }

  /** What a total row states, beside what its boxes have. One that is empty or all zeros states nothing. */
  private differences(
    figures: readonly Figure[],
    sums: ReadonlyMap<string, number>,
  ): { name: string; own: number; found: number }[] | null {
    const own = addUp(figures);
    if (![...own.values()].some(Boolean)) {
      const size = statedSize(figures);
      const all = [...sums].reduce((sum, [, count]) => sum + count, 0);
      const [blank, invalid] = ['\0blank', '\0invalid'].map((key) => sums.get(key) ?? 0);
      return size > 0
        ? [
            {
              name: '',
              own: size,
              found: nearest(size, [all, all - blank, all - invalid, all - blank - invalid]),
            },
          ]
        : null;
    }
    const names = new Map(figures.map(({ choice }) => [choice.key, choice.name]));
    return [...own].map(([key, count]) => ({
      name: ` for ${quoted(names.get(key)!)}`,
      own: count,
      found: sums.get(key) ?? 0,
    }));
  }

  /** Says what agrees, or reports what does not. */
  private column({ choice, boxes, stated, found, off, differing, examples }: Check): string | null {
    const { kind } = choice;
    const name = kind === 'part' ? 'the sum of the ways of voting' : quoted(choice.name);
    const isBound = kind === 'ballots' || kind === 'electors';
    if (differing === 0)
      return isBound ? `no box has more than ${name}` : `${name} agrees in ${counted(boxes, 'box', 'boxes')}`;
    const isLarge =
      kind === 'electors'
        ? found > stated * (1 + TOLERANCE) && differing > FEW * boxes
        : off > TOLERANCE * stated;
    const what = isBound ? `the votes add up to more than ${name}` : `the votes differ from ${name}`;
    const more = differing > SHOWN ? ', …' : '';
    this.differs(
      `${what} in ${counted(differing, 'box', 'boxes')}: ${examples.join(', ')}${more}; in all, the file states ${digits(stated)} and the reading gives ${digits(found)}`,
      isLarge,
    );
    return null;
  }

  private differs(message: string, isLarge: boolean): void {
    if (isLarge && !this.accepted) this.table.remarks.fault(`${message}. ${GO_ON}`);
    else this.table.remarks.warn(message);
  }
}
