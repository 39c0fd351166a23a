import { titlesOf, type Table } from '../table/table';
import { quoted } from '../text/wording';
import type { Choice } from './choices';
import { isBallots, type Figure, type FigureReader } from './figures';
import type { Unit } from './places';
import type { Shape } from './shape';

const REPEATS_STUDIED = 50;

/** Each figure that an earlier row of its box already gives, with that row. */
function repeatsIn(figures: readonly Figure[], shape: Shape): [Figure, number][] {
  const repeats: [Figure, number][] = [];
  const rows = new Map<Choice | string | null, number>();
  let previous: Figure | undefined;
  for (const figure of figures) {
    const { choice, slot, method, row } = figure;
    if (slot !== previous?.slot) rows.clear();
    previous = figure;
    const byRow = shape === 'rows';
    // Several lines of write-ins are usual.
    if (byRow && (!isBallots(choice) || choice.pool)) continue;
    const key = method ? `${choice.name}\0${choice.party}\0${method}` : byRow ? choice : null;
    const first = rows.get(key);
    if (first === undefined) rows.set(key, row);
    else repeats.push([figure, first]);
  }
  return repeats;
}

/** Faults rows that give a box's figure a second time. Says whether the cause seems to lie in the header. */
export function faultRepeats(
  table: Table,
  shape: Shape,
  units: readonly Unit[],
  figuresOf: FigureReader,
): boolean {
  const repeats = new Map<number, [Figure, number]>();
  for (const { rows } of units) {
    if (rows.length === 1) continue;
    for (const repeat of repeatsIn(figuresOf(rows), shape))
      if (!repeats.has(repeat[0].row)) repeats.set(repeat[0].row, repeat);
  }
  const some = [...repeats].slice(0, REPEATS_STUDIED);
  const spare = table.having(null, 'name', 'code', 'address');
  const apart = spare.filter(
    (column) =>
      repeats.size > 0 &&
      some.every(([row, [, first]]) => table.text(row, column) !== table.text(first, column)),
  );
  const texts = apart.filter((it) => table.content(it) === 'text' || it.role !== null);
  const [own] = table.having('box', 'voter');
  if (repeats.size > 0 && (!own || (texts.length > 0 && repeats.size * 3 > table.rows.length))) {
    const [[row, [, first]]] = repeats;
    const likely = texts.length > 0 || shape === 'columns' ? texts : apart;
    const lead = likely.length > 0 ? ` (they differ in ${titlesOf(likely, 4)})` : '';
    const flags =
      '--precinct-columns with the columns that together name a box, or --district-columns or --candidate-columns with those that name a district or a candidate';
    table.refuse(`no known column tells ${table.lines([first, row])} apart${lead}; add ${flags}`);
    return true;
  }
  for (const [row, [{ choice, slot }, first]] of repeats) {
    const box = quoted(table.text(row, own));
    if (shape !== 'rows') table.fault(row, own, `${box} is repeated from ${table.lines([first])}`);
    else
      table.fault(
        row,
        slot.naming[0] ?? slot.column,
        `${quoted(choice.name)} in ${box} is repeated from ${table.lines([first])}`,
      );
  }
  return false;
}
