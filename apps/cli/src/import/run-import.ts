import { Readable } from 'node:stream';
import type { ElectionDocument, WeightText } from '#election';
import { importElection, type ImportInput } from '#formats';
import { orExit } from '../exit';
import { readInput, readOptionalInput } from '../read-input';
import type { TableFlags } from '../table-options';
import type { TermFlags } from '../term-options';
import { printable } from '../terminal';
import { writeOut } from '../write-out';
import { documentText } from './document-text';
import { givenTerms } from './given-terms';
import { tableHints, tellReading } from './table-reading';

/** The settings are as typed: `importElection` checks them. */
export interface ImportOptions extends TableFlags, TermFlags, Partial<Omit<ElectionDocument, 'districts'>> {
  readonly earlier?: string;
  readonly candidateList?: string;
  readonly estimates?: boolean;
  readonly reserve?: WeightText;
  readonly candidates?: readonly string[];
}

export async function importInput(path: string, options: ImportOptions): Promise<ImportInput> {
  const { name, strategy, stopAt, entries } = options;
  // Without `--no-start` the flag is true, which must not overrule a document.
  const start = options.start === false ? false : undefined;
  const { seats, settings } = await givenTerms(options);
  return {
    file: await readInput(path),
    estimates: options.estimates,
    earlier: await readOptionalInput(options.earlier),
    seats,
    candidateList: await readOptionalInput(options.candidateList),
    reserve: options.reserve,
    candidates: options.candidates,
    settings: { ...settings, name, strategy, stopAt, entries, start },
    hints: await tableHints(options),
  };
}

export async function runImport(path: string, options: ImportOptions): Promise<void> {
  const input = await importInput(path, options);
  const imported = await importElection(input);
  const { document, ...reading } = orExit(`cannot import ${printable(input.file.name)}`, imported);
  await tellReading(reading, options);
  await writeOut(Readable.from(documentText(document)));
}
