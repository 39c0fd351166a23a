import { writeFile } from 'node:fs/promises';
import { messageOf } from '#election';
import { readElectionJson } from '#formats';
import {
  LIST_HINTS,
  SWITCH_HINTS,
  TEXT_HINTS,
  type ImportPreview,
  type MappingFile,
  type TableHints,
} from '#protocol';
import { Exit, orExit } from '../exit';
import { readOptionalInput } from '../read-input';
import type { TableFlags } from '../table-options';
import { printable } from '../terminal';

/** The hints among a command's parsed options, with the mapping that it names. The reader checks them. */
export async function tableHints(flags: TableFlags): Promise<TableHints> {
  const file = await readOptionalInput(flags.mapping);
  const mapping = file && orExit(`cannot read ${printable(file.name)}`, readElectionJson(file.bytes));
  const names = Object.keys({ ...TEXT_HINTS, ...LIST_HINTS, ...SWITCH_HINTS }) as (keyof TableFlags)[];
  return {
    ...Object.fromEntries(names.map((name) => [name, flags[name]])),
    mapping: mapping as MappingFile | undefined,
  };
}

/** Cast vote records have no mapping. */
export type ToldReading = Pick<ImportPreview, 'notes' | 'warnings'> & { readonly mapping?: MappingFile };

/** Says on standard error what was understood, and saves the mapping if a flag asks for it. */
export async function tellReading(
  { notes, warnings, mapping }: ToldReading,
  { saveMapping }: TableFlags,
): Promise<void> {
  for (const line of [...notes, ...warnings.map((it) => `Warning: ${it}`)]) console.error(printable(line));
  if (saveMapping === undefined) return;
  if (!mapping?.tables.length) throw new Exit(2, '--save-mapping needs a table, and none was read');
  // A line for each column is easier to edit.
  const text = JSON.stringify(mapping, null, 2).replace(/\{\n\s+"(?:column|label)":[^]*?\n\s+\}/g, (it) =>
    it.replace(/\n\s*/g, ' '),
  );
  await writeFile(saveMapping, `${text}\n`).catch((error: unknown) => {
    throw new Exit(2, printable(`cannot write ${saveMapping}: ${messageOf(error)}`));
  });
}
