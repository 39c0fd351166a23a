import { InvalidArgumentError, type Command } from 'commander';
import type { TableHints } from '#protocol';

/** Commander's parser for `A,B`. A name with a comma goes in double quotes, and a flag may be repeated. */
export function nameList(text: string, before: readonly string[] = []): string[] {
  const names = [...text.matchAll(/\s*"((?:[^"]|"")*)"\s*(?=,|$)|[^,]+/g)]
    .map(([plain, quoted]) => (quoted?.replaceAll('""', '"') ?? plain).trim())
    .filter((name) => name !== '');
  if (names.length === 0) throw new InvalidArgumentError('Give at least one name.');
  return [...before, ...names];
}

/** Declares the flags that settle a table whose header does not. */
export function withTableOptions(command: Command): Command {
  return command
    .option('--contest <name>', 'the contest or sheet to read, where the file holds several')
    .option('--district-columns <A,B>', 'the columns that together name a district', nameList)
    .option('--precinct-columns <A,B>', 'the columns that together name a box', nameList)
    .option(
      '--candidate-columns <A,B>',
      "the columns of candidates' votes, or of a candidate's name",
      nameList,
    )
    .option('--blank-columns <A>', 'the columns of blank ballots', nameList)
    .option('--invalid-columns <A>', 'the columns of invalid ballots', nameList);
}

/** The hints among a command's parsed options. */
export function tableHints(options: TableHints): TableHints {
  const { contest, districtColumns, precinctColumns, candidateColumns, blankColumns, invalidColumns } =
    options;
  return { contest, districtColumns, precinctColumns, candidateColumns, blankColumns, invalidColumns };
}
