import { posix } from 'node:path';
import { LIMITS } from '#election';
import { children, number, text, values, type Element } from '../element';
import type { OnRow } from './csv';
import { textOf } from './text';
import { Unreadable } from './unreadable';
import { readXml, type XmlHandlers } from './xml';
import type { Archive } from './zip';

/** What an empty cell with a picture on it reads as. ES&S shows an unresolved write-in so. */
export const PICTURE = '\ufffc';

const ATTRIBUTES = { r: '@r', t: '@t', Type: '@type', Target: '@target' };

export function isWorkbook(archive: Archive): boolean {
  return archive.has('_rels/.rels');
}

async function readPart(archive: Archive, path: string, take?: XmlHandlers['take']): Promise<Element> {
  const part = archive.get(path);
  return part ? readXml(textOf(part.chunks()), { take, attributes: ATTRIBUTES }) : {};
}

/** The paths of the parts of one type that a part links to. */
async function linked(archive: Archive, path: string, type: string): Promise<string[]> {
  const { dir, base } = posix.parse(path);
  const links = await readPart(archive, posix.join(dir, '_rels', `${base}.rels`));
  return children(links, 'Relationship')
    .filter((it) => text(it, '@type')?.endsWith(`/${type}`))
    .map((it) => posix.resolve('/', dir, text(it, '@target') ?? '').slice(1));
}

function stringOf(item: Element): string {
  return [item, ...children(item, 'r')]
    .flatMap((it) => values(it, 't'))
    .join('')
    .replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

/** By row, the columns in which a picture starts. */
async function picturesOn(archive: Archive, sheet: string): Promise<Map<number, number[]>> {
  const pictures = new Map<number, number[]>();
  for (const drawing of await linked(archive, sheet, 'drawing')) {
    await readPart(archive, drawing, (name, anchor) => {
      if (!name.endsWith('Anchor')) return false;
      for (const from of children(anchor, 'from')) {
        const line = (number(from, 'row') ?? 0) + 1;
        pictures.set(line, [...(pictures.get(line) ?? []), number(from, 'col') ?? 0]);
      }
      return true;
    });
  }
  return pictures;
}

function cellsOf(row: Element, strings: readonly string[], pictures: readonly number[]): string[] {
  const cells: string[] = [];
  const put = (column: number, value: string): void => {
    if (!(column < LIMITS.tableColumns))
      throw new Unreadable(`has more columns than the limit of ${LIMITS.tableColumns}`);
    while (cells.length <= column) cells.push('');
    cells[column] ||= value.trim();
  };
  for (const cell of children(row, 'c')) {
    const letters = [...(/^[A-Z]+/.exec(text(cell, '@r') ?? '')?.[0] ?? '')];
    const column = letters.reduce((sum, it) => sum * 26 + it.charCodeAt(0) - 64, 0) - 1;
    const stored = text(cell, 'v') ?? children(cell, 'is').map(stringOf).join('');
    const value = text(cell, '@t') === 's' && stored !== '' ? strings[Number(stored)] : stored;
    if (value === undefined) throw new Unreadable('is a damaged workbook: a cell has lost its text');
    put(column < 0 ? cells.length : column, value);
  }
  for (const column of pictures) put(column, PICTURE);
  return cells;
}

/** A reader for each sheet of a workbook. It holds one row at a time, where `#formats` holds a whole table. */
export async function sheetsOf(archive: Archive): Promise<((onRow: OnRow) => Promise<void>)[]> {
  const [book = ''] = await linked(archive, '', 'officeDocument');
  const strings: string[] = [];
  for (const path of await linked(archive, book, 'sharedStrings'))
    await readPart(archive, path, (name, item) => name === 'si' && strings.push(stringOf(item)) > 0);
  return (await linked(archive, book, 'worksheet')).map((sheet) => async (onRow) => {
    const pictures = await picturesOn(archive, sheet);
    let line = 0;
    await readPart(archive, sheet, (name, row) => {
      if (name !== 'row') return false;
      line = number(row, '@r') || line + 1;
      const cells = cellsOf(row, strings, pictures.get(line) ?? []);
      if (cells.some((it) => it !== '')) onRow(cells, line);
      return true;
    });
  });
}
