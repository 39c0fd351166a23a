import { posix } from 'node:path';
import { LIMITS } from '#election';
import { decodeText } from '../text/decode-text';
import { numberText, unmerger, type Merge } from './cells';
import { damaged, Grid, MOST_CELLS, Unreadable, UNSAVED, type Sheet } from './grid';
import { walkXml, type Attributes } from './xml';
import { checkUnpacked, type Archive } from './zip';

function elements(xml: string, wanted: string): Attributes[] {
  const found: Attributes[] = [];
  walkXml(xml, { open: (tag, attributes) => tag === wanted && found.push(attributes) });
  return found;
}

const unescaped = (text: string): string =>
  text.replace(/_x([0-9A-F]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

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

function mergesDown(xml: string): Merge[] {
  return Array.from(
    xml.matchAll(/mergeCell ref="([A-Z]{1,3})(\d+):[A-Z]{1,3}(\d+)"/g),
    ([, column, first, last]) => ({ column: columnOf(column), first: Number(first), last: Number(last) }),
  );
}

function readGrid(
  xml: string,
  strings: readonly string[],
  recalculated: boolean,
  spend: (cells: number) => void,
): Grid {
  const grid = new Grid();
  const unmerged = unmerger(mergesDown(xml));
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
        // A program that cannot calculate writes 0, and asks the spreadsheet to calculate on opening.
        const unsaved = formula && type !== 'str' && (!stored || (recalculated && Number(stored) === 0));
        const cell = unsaved ? UNSAVED : cellText(type, stored ?? '', strings);
        if (cell !== '') cells[column] = cell;
      } else if (tag === 'row' && cells.length > 0) {
        spend(cells.length);
        grid.append(line, unmerged(line, cells));
      }
    },
  });
  return grid;
}

/** The sheets that are not hidden. SheetJS would hold an object for each cell, and hide a formula's placeholder. */
export function readXlsx(archive: Archive): Sheet[] {
  let read = 0;
  const part = (path: string): string => {
    const file = archive.get(path.toLowerCase());
    if (!file) throw damaged();
    // A workbook can name one file many times.
    checkUnpacked((read += file.length));
    return decodeText(file);
  };
  if (!archive.has('_rels/.rels'))
    throw new Unreadable('is a zip archive or a damaged workbook; unpack it first');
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
  const contents = linked(book);
  const recalculated = elements(contents, 'calcPr').some((it) => /^(1|true)$/.test(it.fullCalcOnLoad ?? ''));
  return elements(contents, 'sheet')
    .filter(({ state }) => !state || state === 'visible')
    .map((sheet) => {
      const link = Object.entries(sheet).find(([name]) => name.endsWith(':id'))?.[1];
      return {
        name: sheet.name ?? '',
        grid: readGrid(linked(targets.get(link) ?? ''), strings, recalculated, spend),
      };
    });
}
