import type { Row } from './table';

/** Some exports do not quote a name such as `Lavender, Jr.`. This joins each cell at `loose` to the one before it. */
export function rejoined(row: Row, loose: readonly number[]): Row {
  const cells: string[] = [];
  for (const [column, cell] of row.entries())
    cells.push(loose.includes(column) ? `${cells.pop()}, ${cell}` : cell);
  return cells;
}

/** A row of delimited text under a header of this width; `null` if its cells would fall under the wrong headings. */
export function fitted(row: Row, loose: readonly number[], width: number): Row | null {
  if (row.length <= width) return row;
  if (row.length - loose.length === width) return rejoined(row, loose);
  return loose.length === 0 && row.slice(width).every((it) => it === '') ? row : null;
}
