import type { Command } from 'commander';
import { withMatchingOptions, withRecordOptions } from '../cvr/record-flags';
import { remoteCommand } from '../flags';
import { withElectionOptions } from '../import/election-options';
import type { CheckFlags } from '../results/check';
import type { ReportFlags } from '../results/report';
import { withTableOptions } from '../table-options';
import { withTermOptions } from '../term-options';

const RESULTS = 'a table, a results document or cast vote records; boxes may be absent or partly counted';
const FINAL = 'every box that has votes in the results is fully counted';

const withReadingOptions = (command: Command): Command =>
  withTableOptions(withMatchingOptions(withRecordOptions(command.optionsGroup('Cast vote records:'))));

export function declare(program: Command): void {
  const check = program
    .command('check')
    .description('show what the results so far prove, and which boxes to count next; it needs no service')
    .argument('<election>', 'an election document or a manifest')
    .argument('<results>', RESULTS)
    .option('--final', FINAL)
    .option('--json', 'print the status document, with `next` and `waiting`');
  withReadingOptions(withTermOptions(withElectionOptions(check)))
    .addHelpText('after', '\nExample:\n  clinch check boxes.csv so-far.csv --final')
    .action(async (election: string, results: string, flags: CheckFlags) =>
      (await import('../results/check.js')).runCheck(election, results, flags),
    );

  const report = remoteCommand(
    program,
    'report <id>',
    'send results to a running count',
    'report $ID so-far.csv --watch',
  )
    .argument('<results>', RESULTS)
    .option('--final', FINAL)
    .option('--dry-run', 'show what would change, box by box, and store nothing')
    .option('--watch', 'send them again whenever the file or folder has changed and settled')
    .option('--source <name>', "whose word it is; it replaces that source's last (default: the file's name)");
  withReadingOptions(report).action(async (id: string, results: string, flags: ReportFlags) =>
    (await import('../results/report.js')).report(id, results, flags),
  );
}
