import type { Command } from 'commander';
import type { CompareFlags } from '../compare/run-compare';

export function declare(program: Command): void {
  program
    .command('compare')
    .description('Show what each strategy is expected to cost on an election, if its priors are true')
    .argument('<election.json>', 'the election document, or - for standard input')
    .option('--json', 'print one JSON document instead of a table')
    .option(
      '--runs <n>',
      'elections to sample where an exact figure is out of reach (default: 3 to 1000, by size)',
    )
    .option('--seed <n>', 'the same seed samples the same elections', '1')
    .addHelpText('after', '\nExample:\n  clinch compare election.json --runs 50')
    .action(async (path: string, flags: CompareFlags) => {
      await (await import('../compare/run-compare.js')).runCompare(path, flags);
    });
}
