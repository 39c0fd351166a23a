import { posix } from 'node:path';
import { LIMITS } from '#election';
import { looksNumeric } from '../table/numbers';
import { decodeText } from '../text/decode-text';
import { Grid, MOST_CELLS, Unreadable, type Sheet } from './grid';
import { walkXml, type Attributes } from './xml';
import { damaged, openZip } from './zip';

const EXACT_DIGITS = 15;
const CELLS_AHEAD = 10;

function elements(xml: string, wanted: string): Attributes[] {
  const found: Attributes[] = [];
  walkXml(xml, { open: (tag, attributes) => tag === wanted && found.push(attributes) });
  return found;
}

const unescaped = (text: string): string =>
  text.replace(/_x([0-9A-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

function sharedStrings(xml: string): string[] {
  const strings: string[] = [];
  let phonetic = false;
  walkXml(xml, {
    open(tag) {
      if (tag === 'si') strings.push('');
      phonetic ||= tag === 'rPh';
    },
    close(tag, text) {
      if (tag === 'rPh') phonetic = false;
      if (tag === 't' && !phonetic) strings[strings.length - 1] += unescaped(text);
    },
  });
  return strings;
}

/** Written so that it cannot be taken for a number with a thousands point, nor for an exact one if it is rounded. */
function numberText(stored: string): string {
  const value = Number(stored);
  if (stored === '' || Number.isNaN(value)) return stored;
  if (Math.abs(value) >= 10 ** EXACT_DIGITS) return value.toExponential();
  const text = String(Number(value.toPrecision(EXACT_DIGITS)));
  return /\.\d{3}$/.test(text) ? `${text}0` : text;
}

function cellText(type: string | undefined, stored: string, strings: readonly string[]): string {
  if (type === 's') return stored === '' ? '' : (strings[Number(stored)] ?? '#REF!');
  if (type === 'b') return stored === '1' ? 'true' : 'false';
  return type === undefined || type === 'n' ? numberText(stored) : unescaped(stored);
}

function columnOf(letters: string): number {
  const column = [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
  if (column < LIMITS.tableColumns) return column;
  throw new Unreadable(`has more columns than the limit of ${LIMITS.tableColumns}`);
}

/** For each row that starts cells merged downwards: their columns and last rows. */
function mergedDown(xml: string): Map<number, Map<number, number>> {
  const merges = new Map<number, Map<number, number>>();
  for (const [, column, first, last] of xml.matchAll(/mergeCell ref="([A-Z]{1,3})(\d+):[A-Z]{1,3}(\d+)"/g)) {
    const starting = merges.get(Number(first)) ?? new Map<number, number>();
    if (first !== last) merges.set(Number(first), starting.set(columnOf(column), Number(last)));
  }
  return merges;
}

/**
 * A name merged downwards holds for each of its rows. A figure does not, as it would be counted again:
 * a number is a name only where words, and then figures, follow it in the row.
 */
function isName(text: string, cells: readonly (string | undefined)[], column: number): boolean {
  const isWords = (cell: string | undefined): boolean => cell !== undefined && !looksNumeric(cell);
  if (isWords(text)) return true;
  const near = cells.slice(column + 1, column + 1 + CELLS_AHEAD);
  const words = near.findIndex(isWords);
  return words >= 0 && near.slice(words).some((cell) => cell !== undefined && !isWords(cell));
}

function readGrid(xml: string, strings: readonly string[], spend: (cells: number) => void): Grid {
  const grid = new Grid();
  const merges = mergedDown(xml);
  const carried = new Map<number, { readonly text: string; readonly last: number }>();
  let cells: (string | undefined)[] = [];
  let [line, column] = [0, -1];
  let type: string | undefined;
  let stored: string | undefined;
  let formula = false;
  let phonetic = false;
  walkXml(xml, {
    open(tag, { r, t }) {
      if (tag === 'row') [line, column, cells] = [Number(r) || line + 1, -1, []];
      else if (tag === 'c') {
        const letters = /^[A-Z]+/.exec(r ?? '')?.[0];
        [column, type, stored, formula] = [letters ? columnOf(letters) : column + 1, t, undefined, false];
      } else if (tag === 'f') formula = true;
      else if (tag === 'rPh') phonetic = true;
    },
    close(tag, text) {
      if (tag === 'v' || (tag === 't' && !phonetic)) stored = (stored ?? '') + text;
      else if (tag === 'rPh') phonetic = false;
      else if (tag === 'c') {
        const unsaved = formula && !stored && type !== 'str';
        const cell = unsaved ? '(a formula saved without its value)' : cellText(type, stored ?? '', strings);
        if (cell !== '') cells[column] = cell;
        const last = merges.get(line)?.get(column);
        if (last) carried.set(column, { text: cell, last });
      } else if (tag === 'row' && cells.length > 0) {
        for (const [place, { text: name, last }] of carried) {
          if (line > last) carried.delete(place);
          else if (isName(name, cells, place)) cells[place] = name;
        }
        spend(cells.length);
        grid.append(line, cells);
      }
    },
  });
  return grid;
}

/** The sheets of a workbook that are not hidden. */
export function readXlsx(bytes: Buffer): Sheet[] {
  const unzip = openZip(bytes);
  const part = (path: string): string => {
    const file = unzip(path);
    if (!file) throw damaged();
    return decodeText(file);
  };
  if (!unzip('_rels/.rels')) {
    throw new Unreadable(
      'is a zip archive or an OpenDocument file, not xlsx; unpack it, or save it as xlsx or CSV',
    );
  }
  const ofType = (links: readonly Attributes[], type: string): string | undefined =>
    links.find(({ Type }) => Type?.endsWith(`/${type}`))?.Target;
  const book = posix.join('/', ofType(elements(part('_rels/.rels'), 'Relationship'), 'officeDocument') ?? '');
  if (!/workbook[^/]*\.xml$/i.test(book))
    throw new Unreadable('is not an xlsx workbook; save it as xlsx or CSV');
  const linked = (target: string): string => part(posix.resolve(posix.dirname(book), target).slice(1));
  const links = elements(linked(`_rels/${posix.basename(book)}.rels`), 'Relationship');
  const targets = new Map(links.map(({ Id, Target }) => [Id, Target]));
  const stringsPath = ofType(links, 'sharedStrings');
  const strings = stringsPath ? sharedStrings(linked(stringsPath)) : [];
  let spent = 0;
  const spend = (cells: number): void => {
    if ((spent += cells) > MOST_CELLS) throw new Unreadable(`has more cells than the limit of ${MOST_CELLS}`);
  };
  return elements(linked(book), 'sheet')
    .filter(({ state }) => !state || state === 'visible')
    .map((sheet) => {
      const link = Object.entries(sheet).find(([name]) => name.endsWith(':id'))?.[1];
      return { name: sheet.name ?? '', grid: readGrid(linked(targets.get(link) ?? ''), strings, spend) };
    });
}
