import type { NameRole, ShownRow, TableHints, TablePurpose, TableReading } from '#protocol';
import type { Applied } from './apply/apply';
import type { Layout } from './apply/layout';
import type { InputFile } from './input';
import type { Listing } from './listing';
import { Reader } from './reader';
import type { Grid } from './sheet/grid';
import { sum } from './table/numbers';
import { upTo } from './table/table';

const SHOWN = { first: 40, totals: 20, last: 6, columns: 400, text: 80, candidates: 50 };

const cellsOf = (grid: Grid, row: number): string[] =>
  grid
    .row(row)
    .slice(0, SHOWN.columns)
    .map((it) => it.slice(0, SHOWN.text));

function rowsOf({ table }: Layout, applied: Applied | null | undefined): ShownRow[] {
  const { grid, frame } = table;
  const roles = new Map<number, ShownRow['role']>();
  for (const { rows } of applied?.boxes ?? []) for (const row of rows) roles.set(row, 'box');
  for (const { rows } of applied?.totals ?? []) for (const row of rows) roles.set(row, 'total');
  const read = applied?.rows ?? table.rows;
  const totals = applied?.totals.slice(0, SHOWN.totals).map(({ row }) => row) ?? [];
  const body = [...new Set([...read.slice(0, SHOWN.first), ...totals, ...read.slice(-SHOWN.last)])].sort(
    (a, b) => a - b,
  );
  const top = upTo(frame.header[frame.header.length - 1] + 1);
  return [
    ...top.map((row): ShownRow => ({
      line: table.line(row),
      cells: cellsOf(grid, row),
      role: frame.header.includes(row) ? 'header' : 'title',
    })),
    ...body.map((row): ShownRow => {
      const choice = applied?.choiceAt?.(row);
      return {
        line: table.line(row),
        cells: cellsOf(grid, row),
        role: roles.get(row) ?? (applied ? 'unused' : 'box'),
        place: applied?.places.label(row),
        ...(choice?.name && { name: choice.name, counts: choice.kind as NameRole }),
      };
    }),
  ];
}

function totalsOf({ districts }: Listing): TableReading['totals'] {
  const boxes = districts.flatMap((it) => it.boxes);
  const votes = new Map<string, number>();
  for (const district of districts) {
    district.candidates.forEach(({ name }, at) =>
      votes.set(name, (votes.get(name) ?? 0) + sum(district.boxes.map((box) => box.votes[at]))),
    );
  }
  const [ballots, blank, invalid] = (['ballots', 'blank', 'invalid'] as const).map((field) =>
    sum(boxes.map((box) => box[field])),
  );
  const leaders = [...votes].sort(([, a], [, b]) => b - a).slice(0, SHOWN.candidates);
  return { districts: districts.length, boxes: boxes.length, ballots, blank, invalid, votes: leaders };
}

/** A table as it is read, or as far as it could be, for a person to mend its mapping. */
export async function showReading(
  file: InputFile,
  purpose: TablePurpose,
  hints?: TableHints,
): Promise<TableReading> {
  const reader = new Reader(hints);
  const { sheets, contests, layout, applied, listing } = await reader.read(file, purpose);
  // A flag that does not fit this file may be meant for another.
  const { faults, notes, warnings } = reader.report;
  const read = applied?.listing ?? listing;
  const grid = sheets.length === 1 ? sheets[0].grid : undefined;
  const plain = upTo(Math.min(grid?.height ?? 0, SHOWN.first)).map((row): ShownRow => ({
    line: String(grid!.line(row)),
    cells: cellsOf(grid!, row),
    role: 'title',
  }));
  return {
    sheets: sheets.flatMap(({ name }) => name || []),
    contests,
    mapping: layout?.mapping ?? null,
    rows: layout ? rowsOf(layout, applied) : plain,
    totals: read && totalsOf(read),
    notes,
    warnings,
    faults,
  };
}
