import { LIMITS } from '#election';
import { checkLength, Unreadable } from './unreadable';

/**
 * Gets each row that is not empty, with its number as a spreadsheet shows it. Delimited text also gives `loose`: the
 * cells that follow a comma and a space, and so may be the rest of the cell before.
 */
export type OnRow = (cells: readonly string[], line: number, loose?: readonly number[]) => void;

const [QUOTE, LF, CR, SPACE, EQUALS, COMMA] = ['"', '\n', '\r', ' ', '=', ','].map((it) => it.charCodeAt(0));

/** Every maker's header names a column of ids, which is followed by the separator. */
function separatorOf(head: string): number {
  const found = /(?:Cvr ?Number|Cast Vote Record|Box ?ID|Row ?Number)"? *([,;\t|])/i.exec(head);
  return (found?.[1] ?? ',').charCodeAt(0);
}

/** Fills `cells` and `loose`, and gives the place after the row's end, or -1 if the text ends first. */
function splitRow(text: string, start: number, separator: number, cells: string[], loose: number[]): number {
  for (let at = start; cells.length <= LIMITS.tableColumns;) {
    if (text.charCodeAt(at) === SPACE && separator === COMMA && at > start) loose.push(cells.length);
    while (text.charCodeAt(at) === SPACE) at++;
    // `="007"` keeps a spreadsheet from dropping zeros.
    if (text.charCodeAt(at) === EQUALS && text.charCodeAt(at + 1) === QUOTE) at++;
    let quoted = '';
    if (text.charCodeAt(at) === QUOTE) {
      let closing = text.indexOf('"', at + 1);
      while (closing >= 0 && text.charCodeAt(closing + 1) === QUOTE) closing = text.indexOf('"', closing + 2);
      if (closing < 0) return -1;
      quoted = text.slice(at + 1, closing);
      if (quoted.includes('"')) quoted = quoted.replaceAll('""', '"').replace(/^="(.*)"$/, '$1');
      at = closing + 1;
    }
    const from = at;
    let end: number;
    do end = text.charCodeAt(at++);
    while (end !== separator && end !== LF && end !== CR && at <= text.length);
    if (at > text.length || (end === CR && at === text.length)) return -1;
    cells.push((quoted + text.slice(from, at - 1)).trim());
    if (end !== separator) return end === CR && text.charCodeAt(at) === LF ? at + 1 : at;
  }
  throw new Unreadable(`has more columns than the limit of ${LIMITS.tableColumns}`);
}

/** Splits delimited text as it comes. */
export async function readCsv(pieces: AsyncIterable<string>, onRow: OnRow): Promise<void> {
  let [text, line, tried, width, ragged] = ['', 1, 0, 0, false];
  let separator: number | undefined;
  const drain = (unended: boolean): void => {
    separator ??= separatorOf(text);
    let start = 0;
    for (; ; line++) {
      const [cells, loose]: [string[], number[]] = [[], []];
      const next = splitRow(text, start, separator, cells, loose);
      if (next < 0) break;
      start = next;
      if (cells.every((it) => it === '')) continue;
      if (unended && next === text.length && cells.length < width && !ragged && cells.length > 1)
        throw new Unreadable('is cut short: the file ends', `row ${line}`);
      // Some programs leave out a row's empty cells at its end.
      ragged ||= cells.length < width;
      width = cells.length;
      // Where every comma has a space after it, the spaces say nothing.
      onRow(cells, line, loose[0] === 1 ? [] : loose);
    }
    tried = (text = text.slice(start)).length;
  };
  for await (const piece of pieces) {
    // A row that did not end is tried again only at twice its length, to keep the work linear.
    if ((text += piece).length >= 2 * tried) drain(false);
    checkLength(text.length, `row ${line}`);
  }
  const unended = !text.endsWith('\r') && !text.endsWith('\n');
  text += '\n';
  drain(unended);
  if (text !== '') throw new Unreadable('a quotation mark opens a cell and is not closed', `row ${line}`);
}
