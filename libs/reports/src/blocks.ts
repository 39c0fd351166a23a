import { grouped } from '#election';
import { markup, type Html } from './html';
import { linesOf, mostThat, shortened } from './text-width';

/** The width of A4 and the height of US Letter, inside the margins, so that either paper will do. */
const PAGE_EMS = 57;
export const PAGE_LINES = 58;

/** Part of a page, with the height it needs at most. */
export interface Block {
  readonly html: Html;
  readonly lines: number;
  /** The same in full, where the page has only some of it. */
  readonly annex?: Html;
}

export function joined(blocks: readonly Block[]): Block {
  const annexes = blocks.flatMap((it) => it.annex ?? []);
  return {
    html: markup`${blocks.map((it) => it.html)}`,
    lines: blocks.reduce((sum, it) => sum + it.lines, 0),
    ...(annexes.length > 0 && { annex: markup`${annexes}` }),
  };
}

export function title(text: string): Block {
  return { html: markup`<h1>${text}</h1>\n`, lines: 2 };
}

export function heading(text: string): Block {
  return { html: markup`<h2>${text}</h2>\n`, lines: 2 };
}

export function command(text: string): Block {
  return { html: markup`<p><code>${text}</code></p>\n`, lines: 2 };
}

const TYPE = {
  plain: { ems: PAGE_EMS, height: 1, margins: 0 },
  lead: { ems: 42, height: 1.5, margins: 1 },
  inequality: { ems: 38, height: 1.5, margins: 1.5 },
} as const;

export function paragraph(text: string, type: keyof typeof TYPE = 'plain', mostLines = Infinity): Block {
  const { ems, height, margins } = TYPE[type];
  const shown = shortened(text, ems, mostLines);
  return {
    html: markup`<p class="${type}">${shown}</p>\n`,
    lines: linesOf(shown, ems) * height + margins,
    ...(shown !== text && { annex: markup`<h2>In full</h2><p>${text}</p>\n` }),
  };
}

export interface Column {
  readonly name: string;
  /** Of the page's width. */
  readonly percent: number;
  readonly figure?: boolean;
}

type Rows = readonly (readonly string[])[];

export function tableOf(columns: readonly Column[], rows: Rows): Html {
  const kind = (c: number): Html | false => columns[c].figure === true && markup` class="figure"`;
  const head = columns.map(
    (it, c) => markup`<th scope="col"${kind(c)} style="width:${String(it.percent)}%">${it.name}</th>`,
  );
  const body = rows.map(
    (row) => markup`<tr>${row.map((text, c) => markup`<td${kind(c)}>${text}</td>`)}</tr>\n`,
  );
  return markup`<table><thead><tr>${head}</tr></thead><tbody>\n${body}</tbody></table>\n`;
}

/** As many rows as fit in `room` lines. A long name is shortened; a figure never is. */
export function table(name: string, columns: readonly Column[], rows: Rows, room: number): Block {
  const ems = columns.map((it) => (PAGE_EMS * it.percent) / 100 - 1);
  const height = (row: readonly string[]): number =>
    Math.max(...row.map((text, c) => linesOf(text, ems[c]))) + 0.25;
  const shown: string[][] = [];
  let lines = 3 + height(columns.map((it) => it.name));
  for (const row of rows) {
    const cells = row.map((text, c) => (columns[c].figure ? text : shortened(text, ems[c], 2)));
    if (lines + height(cells) > room) break;
    shown.push(cells);
    lines += height(cells);
  }
  const more = rows.length - shown.length;
  const whole = more === 0 && shown.every((row, r) => row.every((text, c) => text === rows[r][c]));
  const rest = more > 0 && paragraph(`… and ${grouped(more)} more in the annex.`).html;
  return {
    html: markup`${heading(name).html}${tableOf(columns, shown)}${rest}`,
    lines,
    ...(!whole && { annex: markup`${heading(name).html}${tableOf(columns, rows)}` }),
  };
}

export interface List {
  readonly name: string;
  readonly items: readonly string[];
}

/** No line holds more items than this, which saves measuring a list of millions. */
const ITEMS_A_LINE = 60;

function list({ name, items }: List, room: number): Block {
  const head = heading(`${name}: ${grouped(items.length)}`);
  const text = (count: number): string => {
    const more = items.length - count;
    const rest = count === 0 ? 'Listed in the annex.' : `… and ${grouped(more)} more in the annex.`;
    return [...items.slice(0, count), ...(more > 0 ? [rest] : [])].join(' · ');
  };
  const fits = (count: number): boolean => head.lines + linesOf(text(count), PAGE_EMS) <= room;
  const most = Math.min(items.length, PAGE_LINES * ITEMS_A_LINE);
  const count = fits(most) ? most : mostThat(most, fits);
  const block = joined([head, paragraph(items.length === 0 ? 'None.' : text(count))]);
  return count === items.length
    ? block
    : { ...block, annex: markup`${head.html}<p>${items.join(' · ')}</p>\n` };
}

/** What a list takes when none of its items are on the page. */
export const LEAST_LIST_LINES = 3;

/** The shortest list gets the room first: with it, the reader knows the others. */
export function lists(all: readonly List[], room: number): Block {
  const blocks = new Map<List, Block>();
  let spare = room - all.length * LEAST_LIST_LINES;
  for (const it of all.toSorted((a, b) => a.items.length - b.items.length)) {
    const block = list(it, LEAST_LIST_LINES + Math.max(0, spare));
    spare -= block.lines - LEAST_LIST_LINES;
    blocks.set(it, block);
  }
  return joined(all.flatMap((it) => blocks.get(it) ?? []));
}
