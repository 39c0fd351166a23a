import { InvalidArgumentError, type Command } from 'commander';
import { flagOf, LIST_HINTS, SWITCH_HINTS, TEXT_HINTS, type TableHints } from '#protocol';

/** Commander's parser for `A,B`. A name with a comma goes in double quotes, and a flag may be repeated. */
export function nameList(text: string, before: readonly string[] = []): string[] {
  const names = [...text.matchAll(/\s*"((?:[^"]|"")*)"\s*(?=,|$)|[^,]+/g)]
    .map(([plain, quoted]) => (quoted?.replaceAll('""', '"') ?? plain).trim())
    .filter((name) => name !== '');
  if (names.length === 0) throw new InvalidArgumentError('Give at least one name.');
  return [...before, ...names];
}

/** The hints as the command line has them: a mapping is a file's name. */
export interface TableFlags extends Omit<TableHints, 'mapping'> {
  readonly mapping?: string;
  readonly saveMapping?: string;
}

/** Declares the flags that settle a table which can be read in two ways. */
export function withTableOptions(command: Command): Command {
  command.optionsGroup('How tables are read:');
  for (const [hint, help] of Object.entries(TEXT_HINTS)) command.option(`${flagOf(hint)} <name>`, help);
  command.option('--mapping <file>', 'a saved reading of the table');
  command.option('--save-mapping <file>', 'saves the reading, to edit and give back as --mapping');
  for (const [hint, help] of Object.entries(LIST_HINTS))
    command.option(`${flagOf(hint)} <A,B>`, help, nameList);
  for (const [hint, help] of Object.entries(SWITCH_HINTS)) command.option(flagOf(hint), help);
  return command.optionsGroup('Options:');
}
