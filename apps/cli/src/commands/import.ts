import type { Command } from 'commander';
import type { ImportOptions } from '../import/run-import';
import { nameList, withTableOptions } from '../table-options';

export function declare(program: Command): void {
  const command = program
    .command('import')
    .description('Prints the election document for a list of boxes, and on standard error what it understood')
    .argument(
      '<manifest>',
      'a manifest or voter list (CSV, TSV or xlsx), or an election document; - is standard input',
    )
    .option('--earlier <file>', 'the results of an earlier election, for priors and candidates')
    .option('--seats <file>', 'a table of districts and their seats')
    .option('--candidates <A,B>', 'the candidates, where they are not those of --earlier', nameList)
    .option('--name <name>', "the election's name")
    .option('--rule <rule>', 'plurality (the default) or majority')
    .option('--threshold <share>', 'for the majority rule, such as ">=2/3"')
    .option('--base <base>', 'what a threshold is a share of: valid or cast')
    .option('--strategy <name>', 'what chooses the next inspections')
    .option('--stop-at <milestone>', 'national, districts or full')
    .option('--json', 'changes nothing: standard output is always one JSON document');
  withTableOptions(command)
    .addHelpText(
      'after',
      '\nExample:\n  clinch import manifest.csv --earlier earlier.csv --seats seats.csv > election.json',
    )
    .action(async (manifest: string, options: ImportOptions) => {
      await (await import('../import/run-import.js')).runImport(manifest, options);
    });
}
