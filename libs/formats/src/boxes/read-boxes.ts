import { LIMITS } from '#election';
import type { Listing } from '../listing';
import type { Contest } from '../table/contest';
import { titleOf, titlesOf, type Column, type Table } from '../table/table';
import { counted, quoted } from '../text/wording';
import { detailsReader, weightColumn, weightReader } from './details';
import { figureReader, type FigureReader } from './figures';
import { nameUnits, type Naming } from './naming';
import { placesOf, unitsOf, type Place } from './places';
import { faultRepeats } from './repeats';
import { faultCutRows, withoutRemarks, withoutVoids } from './screen-rows';
import { districtSeats } from './seats';
import type { Shape } from './shape';
import { BALLOTS, describeSlots, slotsOf, type Slot } from './slots';
import { Tally } from './tally';
import { withoutTotals } from './total-rows';

const SHAPES = {
  rows: 'results with a row for each candidate',
  columns: 'results with a column for each candidate',
  voters: 'a voter list',
  manifest: 'a manifest',
};

/** A voter list's total row sums weights, not ballots. */
function weightFigures(table: Table, column: Column): FigureReader {
  const read = weightReader(table, column);
  const countAt = (row: number): number => {
    const cell = read(table.text(row, column), row);
    return typeof cell === 'string' ? 0 : Number(cell.value);
  };
  return figureReader(table, [{ column, naming: [], perBox: false, countAt, choiceAt: () => BALLOTS }]);
}

/** What only a flag can settle for results is a fault in a list of boxes, whose ids are looked for on real boxes. */
function checkNames(table: Table, { districts, boxPlaces }: Naming, isList: boolean): void {
  const column = boxPlaces.at(-1)?.column;
  let merged = 0;
  for (const { boxes } of districts) {
    for (const { id, units } of boxes) {
      const [{ row }, ...more] = units;
      merged += more.length;
      if (!isList || !column) continue;
      if (boxPlaces.every(({ at }) => at(row) === ''))
        table.fault(row, column, `${titleOf(column)} is empty`);
      for (const unit of more)
        table.fault(unit.row, column, `${quoted(id)} is repeated from ${table.lines([row])}`);
    }
  }
  if (merged > 0)
    table.remarks.warn(
      `--precinct-columns adds ${counted(merged, 'box', 'boxes')} to others of the same name`,
    );
}

function describe(table: Table, naming: Naming, parts: readonly string[], used: readonly Column[]): string {
  const columnsOf = (places: readonly Place[]): Column[] => places.map(({ column }) => column);
  const [districts, boxes] = [columnsOf(naming.districtPlaces), columnsOf(naming.boxPlaces)];
  const known = new Set([...districts, ...boxes, ...used, ...table.having('contest', 'method', 'void')]);
  const unused = table.columns.filter((it) => !known.has(it) && it.name !== '' && it.group === undefined);
  return [
    districts.length > 0 ? `districts in ${titlesOf(districts)}` : 'one district',
    boxes.length > 0 ? `boxes in ${titlesOf(boxes)}` : 'one box a district',
    ...parts,
    ...(unused.length > 0 ? [`not used: ${titlesOf(unused)}`] : []),
  ].join('; ');
}

const columnsOfSlots = (slots: readonly Slot[]): Column[] =>
  slots.flatMap(({ column, naming }) => [...naming, ...(column ? [column] : [])]);

/** The districts and boxes of one contest. `null` after a fault that leaves nothing to go on with. */
export function readBoxes(
  contest: Contest,
  shape: Exclude<Shape, 'seats'>,
  districtsFlagged: boolean,
): Listing | null {
  const isList = shape === 'manifest' || shape === 'voters';
  const table = withoutRemarks(contest.table, isList);
  const slots = slotsOf(table, shape);
  if (!slots) return null;
  faultCutRows(table, slots);
  const figuresOf = figureReader(table, slots);
  const places = placesOf(table, shape);
  const weight = weightColumn(table, shape);

  const held = withoutVoids(table, shape, unitsOf(table, places), figuresOf);
  const units = withoutTotals(
    table,
    places,
    held,
    shape === 'voters' && weight ? weightFigures(table, weight) : figuresOf,
    isList,
  );
  if (units.length === 0) return table.refuse('no row below the header has a box with figures');
  if (units.length > LIMITS.boxes)
    return table.refuse(`${units.length} boxes follow; the limit is ${LIMITS.boxes}`);
  if (faultRepeats(table, shape, units, figuresOf)) return null;
  const naming = nameUnits(table, places, units, contest.name);
  if (!naming) return null;
  if (naming.districts.length > LIMITS.districts) {
    return table.refuse(`${naming.districts.length} districts follow; the limit is ${LIMITS.districts}`);
  }
  checkNames(table, naming, isList || weight !== undefined);

  const details = detailsReader(table, shape);
  const namesDistricts = naming.districtPlaces.length > 0;
  const districts = new Tally(table, shape, figuresOf, details.at).districts(
    naming,
    !namesDistricts && !districtsFlagged,
  );
  if (!districts) return null;
  const boxes = districts.flatMap((district) => district.boxes);
  const ballots = boxes.reduce((sum, box) => sum + box.ballots, 0);
  const size = [
    counted(districts.length, 'district'),
    counted(boxes.length, 'box', 'boxes'),
    counted(ballots, 'ballot'),
  ];
  const parts = [
    ...describeSlots(slots, shape, units[0].row),
    ...details.columns.map(([field, it]) => `${field} in ${titleOf(it)}`),
  ];
  // Beside results, "seats" are those that a party won.
  const [seats] = isList ? table.having('seats') : [];
  if (seats) parts.push(`seats in ${titleOf(seats)}`);
  const used = [...columnsOfSlots(slots), ...details.columns.map(([, column]) => column), seats];
  table.remarks.note(`${SHAPES[shape]}, header in ${table.lines([table.headerRow])}: ${size.join(', ')}`);
  table.remarks.note(describe(table, naming, parts, used));
  const seated = (at: number): number | undefined =>
    seats &&
    districtSeats(
      table,
      seats,
      naming.districts[at].boxes.map(({ units }) => units[0].row),
    );
  return { districts: districts.map((district, at) => ({ ...district, seats: seated(at) })), namesDistricts };
}
