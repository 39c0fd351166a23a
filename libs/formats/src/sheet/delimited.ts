import { LIMITS } from '#election';
import { roleOf } from '../table/vocabulary';
import { Grid, Unreadable } from './grid';

/** The rarer in names and numbers, the earlier. */
const SEPARATORS = ['\t', ';', '|', ','];
const SAMPLE_LENGTH = 65_536;
const SAMPLE_LINES = 50;

/** The separator that lays bare a known header, or else the one that most lines have. */
function findSeparator(text: string): string {
  const lines = text
    .slice(0, SAMPLE_LENGTH)
    .replace(/"[^"]*"/g, (cell) => cell.replace(/[\t;|,\r\n"]/g, ' '))
    .split(/[\r\n]+/, SAMPLE_LINES);
  const scores = SEPARATORS.map((separator) => {
    const rows = lines.map((line) => line.split(separator, SAMPLE_LINES)).filter((cells) => cells.length > 1);
    const known = Math.max(0, ...rows.map((cells) => new Set(cells.map(roleOf).filter(Boolean)).size));
    return rows.length < 2 ? rows.length : known * SAMPLE_LINES + rows.length;
  });
  const best = Math.max(...scores);
  return best === 0 ? ',' : SEPARATORS[scores.indexOf(best)];
}

/** A quote left open runs on to the next one, and the rows between would vanish into one cell. */
function swallowsRows(cells: readonly string[], separator: string): boolean {
  return (
    cells.length > 1 &&
    cells.some(
      (cell) => /[\r\n]/.test(cell) && /\d/.test(cell) && cell.split(separator).length >= cells.length,
    )
  );
}

const openQuote = (line: number): Unreadable =>
  new Unreadable('a quotation mark opens a cell and is not closed', line);

function closingQuote(text: string, opening: number): number {
  let quote = text.indexOf('"', opening + 1);
  while (quote >= 0 && text[quote + 1] === '"') quote = text.indexOf('"', quote + 2);
  return quote;
}

/**
 * Splits as a spreadsheet does: any line end, spaces round quotes, rows of any length. csv-parse takes nine
 * times as long below a title row and keeps the quotes of `"1,204" ,`; a test holds the two alike otherwise.
 */
export function readDelimited(text: string): Grid {
  const declared = /^"?sep=([^"\r\n ])"?[\t;,]*(?=[\r\n])/i.exec(text);
  const separator = declared?.[1] ?? findSeparator(text);
  const [SEPARATOR, LF, CR] = [separator, '\n', '\r'].map((char) => char.charCodeAt(0));
  const grid = new Grid();
  let at = declared?.[0].length ?? 0;
  for (let line = 1; at < text.length; line++) {
    const cells: string[] = [];
    let end: number;
    let anyQuoted = false;
    do {
      while (text[at] === ' ') at++;
      let inQuotes = '';
      if (text[at] === '"') {
        const closing = closingQuote(text, at);
        if (closing < 0) throw openQuote(line);
        inQuotes = text.slice(at + 1, closing).replaceAll('""', '"');
        at = closing + 1;
        anyQuoted = true;
      }
      const start = at;
      do end = text.charCodeAt(at++);
      while (end !== SEPARATOR && end !== LF && end !== CR && at <= text.length);
      cells.push(inQuotes + text.slice(start, at - 1));
    } while (end === SEPARATOR && cells.length <= LIMITS.tableColumns);
    if (end === CR && text[at] === '\n') at++;
    if (anyQuoted && swallowsRows(cells, separator)) throw openQuote(line);
    grid.append(line, cells);
  }
  return grid;
}
