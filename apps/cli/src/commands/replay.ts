import { Option, type Command } from 'commander';
import { withMatchingOptions, withRecordOptions } from '../cvr/record-flags';
import { wholeNumber } from '../flags';
import type { DemoFlags } from '../replay/demo';
import type { ReplayFlags } from '../replay/replay';
import { withTableOptions } from '../table-options';
import { withTermOptions } from '../term-options';

export function declare(program: Command): void {
  program
    .command('demo')
    .description('serve, and count a generated nationwide election with simulated stations')
    .option('--host <host>', 'the address to listen on (default: 127.0.0.1)')
    .option('--port <port>', 'the port (default: 3000, or a free one)')
    .option('--seed <n>', 'which election to generate', wholeNumber(0), 1)
    .option('--keep-serving', 'count at a watchable pace and keep serving, as in a terminal')
    .addHelpText('after', '\nExample:\n  clinch demo --port 8080')
    .action(async (flags: DemoFlags) => (await import('../replay/demo.js')).demo(flags));

  const replay = program
    .command('replay <results>')
    .description(
      'recount a past election from a table, cast vote records or a results document, and show how early it would have been proved',
    )
    .option(
      '--election <file>',
      'an election document or manifest: the boxes, rules and priors. The results then give only what the boxes hold',
    )
    .option('--earlier <file>', 'an earlier election, for priors')
    .option('--strategy <name>', 'how to choose the next ballots (default: guided)')
    .option('--stop-at <milestone>', 'national, districts or full (default: districts)')
    .option('--job-size <n>', 'the most ballots in one inspection (default: a whole box)', wholeNumber(1))
    .option('--stations <n>', 'simulated stations at each site', wholeNumber(1, 100_000), 1)
    .addOption(new Option('--sites <by>', 'put each district at a site of its own').choices(['district']))
    .option('--in-process', 'run without Redis, on a virtual clock')
    .addOption(new Option('--audit <file>', 'also write the audit log').conflicts('inProcess'))
    .option('--json', 'print the status document');
  withTableOptions(
    withMatchingOptions(
      withRecordOptions(
        withTermOptions(replay).optionsGroup('Cast vote records (names are matched with --election):'),
      ),
    ),
  )
    .addHelpText(
      'after',
      '\nExample:\n  clinch replay results.csv --earlier last-time.csv --stop-at national\n  clinch replay results.csv --election boxes.csv --rule at-large --seats 3',
    )
    .action(async (file: string, flags: ReplayFlags) =>
      (await import('../replay/replay.js')).replay(file, flags),
    );
}
