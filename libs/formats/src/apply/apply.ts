import { LIMITS } from '#election';
import { COLUMN_ROLES, type ColumnRole } from '#protocol';
import type { Listing } from '../listing';
import { Checks } from '../reconcile';
import { withoutRemarks } from '../table/frame';
import { sum } from '../table/numbers';
import { titleOf } from '../table/table';
import { fold, grouped } from '../text/names';
import { CHOICES_LISTED, counted, listed, quoted } from '../text/wording';
import { BALLOTS, type Choice } from './choices';
import { contestsOf } from './contests';
import { weightReader } from './details';
import { figureReader, slotsOf, type FigureReader } from './figures';
import type { Layout, Shape } from './layout';
import { nameUnits } from './naming';
import { faultRaggedRows, faultRepeats, splitNamesakes, withoutVoids } from './screen-rows';
import { districtSeats } from './seats';
import { tally } from './tally';
import { splitTotals } from './total-rows';
import { Places, type Unit } from './units';

const SHAPES = {
  long: 'results with a row for each candidate',
  wide: 'results with a column for each candidate',
  voters: 'a voter list',
  manifest: 'a manifest',
};

/** A table's districts and boxes, and what became of its rows. */
export interface Applied {
  /** `null` after a fault that leaves nothing to go on with. */
  readonly listing: Listing | null;
  /** Those of the contest. */
  readonly rows: readonly number[];
  readonly boxes: readonly Unit[];
  readonly totals: readonly Unit[];
  readonly places: Places;
  readonly choiceAt?: (row: number) => Choice;
}

/** The mapping in words. */
function describe({ columns, mapping }: Layout): string {
  const shown = columns.filter(({ role, header }) => role !== 'unused' || header !== '');
  const byRole = grouped(shown, ({ role }) => role);
  const roles = (Object.keys(COLUMN_ROLES) as ColumnRole[]).flatMap((role) => {
    const names = new Set(
      byRole.get(role)?.map((it) => (it.name && role === 'candidate' ? quoted(it.name) : titleOf(it))),
    );
    if (names.size === 0) return [];
    const some = listed([...names], String, role === 'candidate' ? 20 : role === 'part' ? 3 : 8);
    return role === 'candidate'
      ? `candidates ${some}`
      : role === 'unused'
        ? `not used: ${some}`
        : `${COLUMN_ROLES[role]} in ${some}`;
  });
  const districts = byRole.has('district') ? [] : ['one district'];
  const boxes = byRole.has('box') || byRole.has('voter') ? [] : ['one box a district'];
  return [
    ...(mapping.boxHeadings ? ['each box heads its ways of voting'] : []),
    ...districts,
    ...boxes,
    ...roles,
  ].join('; ');
}

/** The rows of the mapping's contest, without remarks. `null` after a fault. */
function rowsToRead(whole: Layout, isList: boolean): Layout | null {
  const { table, mapping } = whole;
  const layout = whole.only(withoutRemarks(table, isList).rows);
  const contests = contestsOf(layout.table, layout.of('contest'));
  if (contests.length === 0) return layout;
  const chosen = contests.filter(
    ({ name }) => mapping.contest === undefined || fold(name) === fold(mapping.contest),
  );
  if (chosen.length !== 1) {
    const names = listed(contests, ({ name }) => quoted(name), CHOICES_LISTED);
    return table.refuse(`the mapping's "contest" must be one of ${names}`);
  }
  const others = layout.table.rows.length - chosen[0].rows.length;
  if (others > 0)
    table.remarks.note(
      `the contest is ${quoted(chosen[0].name)}; left out: ${counted(others, 'row')} of others`,
    );
  return layout.only(chosen[0].rows);
}

/** A voter list's total row sums weights, not ballots. */
function weightFigures(layout: Layout): FigureReader {
  const [column] = layout.of('weight');
  const read = weightReader(layout.table, column);
  const countAt = (row: number): number => {
    const cell = read(layout.table.text(row, column), row);
    return typeof cell === 'string' ? 0 : Number(cell.value);
  };
  return figureReader(layout, [{ column, perBox: false, countAt, choiceAt: () => BALLOTS }], () => '');
}

/** Reads a table as its mapping says, and checks the reading. `null` after a fault of the mapping. */
export function applyMapping(
  whole: Layout,
  shape: Shape,
  acceptDifferences: boolean,
  severalMarks = false,
): Applied | null {
  const isList = shape === 'manifest' || shape === 'voters';
  if (shape === 'wide' && whole.of('votes').length > 0)
    return whole.table.refuse(
      "the mapping has both a candidate's column and a column of each row's votes; a table has one or the other",
    );
  const layout = rowsToRead(whole, isList);
  if (!layout) return null;
  const { table } = layout;
  const slots = slotsOf(layout, shape);
  faultRaggedRows(layout, slots);
  const places = new Places(layout, shape === 'long');
  const figuresOf = figureReader(layout, slots, places.methodAt);
  const isWeighted = layout.of('weight').length > 0;
  const summed = shape === 'voters' && isWeighted ? weightFigures(layout) : figuresOf;
  const { totals, summary, ...found } = splitTotals(
    layout,
    places,
    withoutVoids(layout, places, slots, figuresOf),
    summed,
    isList,
  );
  const boxes =
    shape === 'wide' ? splitNamesakes(layout, places, found.boxes, totals, figuresOf) : found.boxes;
  const rows = {
    rows: table.rows,
    boxes,
    totals: [...totals.map(({ unit }) => unit), ...summary],
    places,
    choiceAt: shape === 'long' ? slots[0].choiceAt : undefined,
  };
  const refuse = (message: string): Applied => ({ ...rows, listing: table.refuse(message) });
  if (boxes.length === 0) return refuse('no row below the header has a box with figures');
  if (boxes.length > LIMITS.boxes)
    return refuse(`${boxes.length} boxes follow; the limit is ${LIMITS.boxes}`);
  if (faultRepeats(layout, places, boxes, figuresOf)) return { ...rows, listing: null };
  const named = nameUnits(layout, places, boxes, isList || isWeighted);
  if (named.length > LIMITS.districts)
    return refuse(`${named.length} districts follow; the limit is ${LIMITS.districts}`);
  const checks = new Checks(table, acceptDifferences, severalMarks);
  const districts = tally(layout, shape, named, figuresOf, checks);
  if (!districts) return { ...rows, listing: null };

  const all = districts.flatMap((district) => district.boxes);
  const held =
    shape === 'manifest' && layout.of('ballots').length === 0 && layout.of('electors').length > 0
      ? counted(sum(all.map(({ electors = 0 }) => electors)), 'elector')
      : counted(sum(all.map(({ ballots }) => ballots)), severalMarks ? 'vote' : 'ballot');
  const size = `${counted(districts.length, 'district')}, ${counted(all.length, 'box', 'boxes')}, ${held}`;
  const { headerLines, turnedFrom } = table.frame;
  const header = `header in row${headerLines.length > 1 ? 's' : ''} ${headerLines.join(', ')}`;
  table.remarks.note(
    `${turnedFrom ? 'results with a column for each box' : SHAPES[shape]}, ${header}: ${size}`,
  );
  table.remarks.note(describe(layout));
  checks.finish(totals, summed);
  const [invalid, blank] = [sum(all.map((box) => box.invalid)), sum(all.map((box) => box.blank))];
  if (2 * invalid + blank > sum(all.map((box) => box.ballots)))
    table.remarks.warn(
      `has more invalid ballots (${invalid}) than votes; if they are a candidate's or an answer's, say so with --candidate-columns or in a --mapping`,
    );
  const beyond = sum(all.map((box) => box.beyond));
  if (beyond > 0)
    table.remarks.note(`states ${counted(beyond, 'ballot')} beyond its votes, blank and invalid`);
  const [seats] = layout.of('seats');
  const seated = districts.map((district, at) => ({
    ...district,
    seats:
      seats &&
      districtSeats(
        table,
        seats,
        named[at].boxes.map(({ units }) => units[0].row),
      ),
  }));
  return { ...rows, listing: { districts: seated, namesDistricts: places.districts.length > 0 } };
}
