/** Users' text, safe to print: control characters could move the cursor or recolour a terminal. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, '\ufffd');
}

/** Aligned columns. A column of figures is aligned to the right. */
export function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const lines = [header, ...rows].map((row) => row.map(printable));
  const columns = header.map((_, column) => ({
    width: lines.reduce((most, line) => Math.max(most, line[column].length), 0),
    figures: rows.every((row) => /^[\d,.%×±\s-]*$/.test(row[column])),
  }));
  const pad = (cell: string, column: number): string =>
    columns[column].figures ? cell.padStart(columns[column].width) : cell.padEnd(columns[column].width);
  return lines.map((line) => line.map(pad).join('  ').trimEnd()).join('\n');
}
