import { InvalidArgumentError, type Command } from 'commander';
import { wholeNumber } from '../flags';
import type { ImportOptions } from '../import/run-import';
import { nameList, withTableOptions } from '../table-options';
import { weightOf, withTermOptions } from '../term-options';

/** A file's name would become the only candidate, and win unopposed. */
function candidateNames(text: string, before?: readonly string[]): string[] {
  if (/\.(?:[ct]sv|txt|xlsx?|ods)$/i.test(text))
    throw new InvalidArgumentError('It takes names. Give a file as --candidate-list.');
  return nameList(text, before);
}

export function declare(program: Command): void {
  const command = program
    .command('import')
    .description('Prints the election document for a list of boxes, and on standard error what it understood')
    .argument(
      '<manifest>',
      'a manifest or voter list (CSV, TSV, xlsx, xls or ods), or an election document; - is standard input',
    )
    .option(
      '--earlier <file>',
      'the results of an earlier election, for priors; it lends its candidates if none are given',
    )
    .option('--candidate-list <file>', 'a table of candidates by district: district, candidate, party')
    .option('--candidates <A,B>', 'the candidates of every district that no list names', candidateNames)
    .option('--reserve <n>', 'how many ballots may yet turn up unlisted, in each district', weightOf)
    .option('--entries <n>', '2 if two stations must agree on each inspection', wholeNumber(1, 2))
    .option('--name <name>', "the election's name")
    .option('--strategy <name>', 'what chooses the next inspections')
    .option('--stop-at <milestone>', 'national, districts or full')
    .option('--json', 'changes nothing: standard output is always one JSON document');
  withTableOptions(withTermOptions(command))
    .addHelpText(
      'after',
      '\nExample:\n  clinch import manifest.csv --earlier earlier.csv --seats seats.csv > election.json',
    )
    .action(async (manifest: string, options: ImportOptions) => {
      await (await import('../import/run-import.js')).runImport(manifest, options);
    });
}
