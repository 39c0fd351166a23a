import { LIMITS } from '#election';
import { wordOf } from '../table/vocabulary';
import { Grid, Unreadable } from './grid';

/** The rarer in names and numbers, the earlier. */
const SEPARATORS = ['\t', ';', '|', ','];
const SAMPLE_LENGTH = 65_536;
const SAMPLE_LINES = 50;
const HEADER_LINES = 20;

/** The separator that lays bare a known header, or else the most figures in the most lines. */
function findSeparator(text: string): string {
  const lines = text
    .slice(0, SAMPLE_LENGTH)
    .replace(/"[^"]*"/g, (cell) => cell.replace(/[\t;|,\r\n"]/g, ' '))
    .split(/[\r\n]+/, SAMPLE_LINES);
  const scores = SEPARATORS.map((separator) => {
    const rows = lines.map((line) => line.split(separator, SAMPLE_LINES)).filter((cells) => cells.length > 1);
    const known = Math.max(
      0,
      ...rows.slice(0, HEADER_LINES).map((cells) => new Set(cells.map(wordOf).filter(Boolean)).size),
    );
    const figures = rows.flat().filter((cell) => /^[\d., ]+$/.test(cell)).length;
    return rows.length < 2
      ? rows.length
      : known * SAMPLE_LINES + rows.length + Math.min(figures / 2, SAMPLE_LINES);
  });
  const best = Math.max(...scores);
  return best === 0 ? ',' : SEPARATORS[scores.indexOf(best)];
}

/**
 * A quote left open runs on to the next one, and the rows between would vanish into one cell.
 * Unlike the lines of an address, those have a figure in the same place.
 */
function swallowsRows(cells: readonly string[], separator: string): boolean {
  if (!cells.some((cell) => /[\r\n]/.test(cell))) return false;
  const [first, ...more] = cells
    .join(separator)
    .split(/[\r\n]+/)
    .map((line) => line.split(separator).map((cell) => /^\s*\d[\d.,]*\s*$/.test(cell)));
  return more.some(
    (line) => line.length >= Math.max(2, cells.length) && line.some((isFigure, at) => isFigure && first[at]),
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
