import { strToU8, zipSync } from 'fflate';
import { columnLetters } from '../sheet/grid';

export type Cell = string | number;

export interface TestSheet {
  name: string;
  rows: Cell[][];
  hidden?: boolean;
  /** Ranges such as `A2:A3`. */
  merges?: string[];
}

const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';

const escaped = (text: string) => text.replace(/[<&"]/g, (char) => `&#${char.charCodeAt(0)};`);

function relationships(links: [type: string, target: string][]) {
  const items = links.map(
    ([type, target], at) => `<Relationship Id="rId${at}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${items.join('')}</Relationships>`;
}

/** An xlsx file. `replaced` stands in for some of its parts. */
export function workbook(sheets: TestSheet[], replaced: Record<string, string | Uint8Array> = {}) {
  const strings: string[] = [];
  const cell = (value: Cell, at: string) => {
    if (typeof value === 'number') return `<c r="${at}"><v>${value}</v></c>`;
    return value === '' ? '' : `<c r="${at}" t="s"><v>${strings.push(value) - 1}</v></c>`;
  };
  const parts: Record<string, string | Uint8Array> = {};
  sheets.forEach(({ rows, merges = [] }, at) => {
    const body = rows.map(
      (row, r) =>
        `<row r="${r + 1}">${row.map((it, c) => cell(it, columnLetters(c) + (r + 1))).join('')}</row>`,
    );
    const merged = merges.map((range) => `<mergeCell ref="${range}"/>`).join('');
    parts[`xl/worksheets/sheet${at + 1}.xml`] =
      `<worksheet ${MAIN}><sheetData>${body.join('')}</sheetData><mergeCells>${merged}</mergeCells></worksheet>`;
  });
  const listed = sheets.map(
    ({ name, hidden }, at) =>
      `<sheet name="${escaped(name)}" state="${hidden ? 'hidden' : 'visible'}" r:id="rId${at}"/>`,
  );
  parts['_rels/.rels'] = relationships([['officeDocument', 'xl/workbook.xml']]);
  parts['xl/workbook.xml'] =
    `<workbook ${MAIN} xmlns:r="${RELATIONS}"><sheets>${listed.join('')}</sheets></workbook>`;
  parts['xl/_rels/workbook.xml.rels'] = relationships([
    ...sheets.map((_, at): [string, string] => ['worksheet', `worksheets/sheet${at + 1}.xml`]),
    ['sharedStrings', 'sharedStrings.xml'],
  ]);
  parts['xl/sharedStrings.xml'] =
    `<sst ${MAIN}>${strings.map((it) => `<si><t>${escaped(it)}</t></si>`).join('')}</sst>`;
  const files = Object.entries({ ...parts, ...replaced }).map(([path, it]) => [
    path,
    typeof it === 'string' ? strToU8(it) : it,
  ]);
  return Buffer.from(zipSync(Object.fromEntries(files), { level: 1 }));
}
