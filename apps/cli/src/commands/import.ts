import type { Command } from 'commander';
import { wholeNumber } from '../flags';
import { withElectionOptions } from '../import/election-options';
import type { ImportOptions } from '../import/run-import';
import { withTableOptions } from '../table-options';
import { withTermOptions } from '../term-options';

export function declare(program: Command): void {
  const command = program
    .command('import')
    .description('Prints the election document for a list of boxes, and on standard error what it understood')
    .argument(
      '<manifest>',
      'a manifest or voter list (CSV, TSV, xlsx, xls or ods), or an election document; - is standard input',
    )
    .option('--entries <n>', '2 if two stations must agree on each inspection', wholeNumber(1, 2))
    .option('--no-start', 'the count is only prepared, until clinch resume starts it')
    .option('--json', 'changes nothing: standard output is always one JSON document');
  withTableOptions(withTermOptions(withElectionOptions(command)))
    .addHelpText(
      'after',
      '\nExample:\n  clinch import manifest.csv --earlier earlier.csv --seats seats.csv > election.json',
    )
    .action(async (manifest: string, options: ImportOptions) => {
      await (await import('../import/run-import.js')).runImport(manifest, options);
    });
}
