import { filesAt } from '#cvr';
import { decodeText, isJson, type InputFile } from '#formats';
import type { ColumnRole, MappingFile } from '#protocol';

const HEAD_BYTES = 1024;
const ROLES_OF_SEVERAL_LINES: readonly ColumnRole[] = ['contest', 'method', 'name', 'party', 'votes'];

const isLineEnd = (byte: number): boolean => byte === 0x0a || byte === 0x0d;

/** JSON, XML, a workbook or an archive shows by itself that it is cut. */
function isPlainText({ name, bytes }: InputFile): boolean {
  const head = bytes.subarray(0, HEAD_BYTES);
  const isPacked = ['504b0304', 'd0cf11e0'].includes(Buffer.from(head.subarray(0, 4)).toString('hex'));
  return !isPacked && !isJson({ name, bytes: head }) && !/^\s*</.test(decodeText(head));
}

function endOfLines(bytes: Uint8Array): number {
  const last = bytes.findLastIndex(isLineEnd);
  // In UTF-16 a zero belongs to the line break.
  return last + (bytes[last + 1] === 0 && last % 2 === 0 ? 2 : 1);
}

/** A text table up to its last line break, if more follows that. */
export function withoutOpenLine(file: InputFile): InputFile | null {
  const end = endOfLines(file.bytes);
  return end < file.bytes.length && isPlainText(file)
    ? { ...file, bytes: file.bytes.subarray(0, end) }
    : null;
}

/** Only then do a table's first lines hold all that it says of their boxes. */
export function hasLinePerBox(mapping: MappingFile | undefined): boolean {
  return (mapping?.tables ?? []).every(
    ({ boxesInColumns, boxHeadings, columns = [] }) =>
      !boxesInColumns && !boxHeadings && !columns.some(({ role }) => ROLES_OF_SEVERAL_LINES.includes(role)),
  );
}

/** The first file at `path` that ends in the middle of a line, other than those `skipped`. */
export async function fileWithOpenLine(path: string, skipped: readonly string[]): Promise<string | null> {
  const others = new Set(skipped);
  for (const file of (await filesAt(path)).filter(({ name }) => !others.has(name))) {
    let last: Buffer | null = null;
    for await (const bytes of file.chunks()) {
      if (!last && !isPlainText({ name: file.name, bytes })) break;
      last = bytes;
    }
    if (last && endOfLines(last) < last.length) return file.name;
  }
  return null;
}
