import type { Command } from 'commander';
import type { CvrOptions } from '../cvr/options';
import { withMatchingOptions, withRecordOptions } from '../cvr/record-flags';
import { wholeNumber } from '../flags';

export function declare(program: Command): void {
  const command = program
    .command('cvr')
    .summary("answer inspections from a tabulator's cast vote records")
    .description(
      'Reads the cast vote records of Clear Ballot, Dominion, ES&S, Hart, Unisyn and VotingWorks, and any in NIST SP 1500-103. ' +
        'With --url it is a station that answers inspections ' +
        "from them until it is stopped; without, it shows what they hold. A record's box is its batch, or else its precinct or its file's name.",
    )
    .argument('<file-or-folder...>', 'exports, or folders or zip archives of them')
    .option('--url <url>', 'the service to work for')
    .option('--token <token>', "the station's token (default: CLINCH_TOKEN)")
    .option('--watch', 'take in new and changed files, and wait for a box whose records are not there yet')
    .option('--wait <seconds>', 'with --watch: how long to wait for a box before reporting it (default: 600)')
    .option('--election <name>', "the records' election, by name, code or id; files of any other are refused")
    .option(
      '--contest <name>',
      "the district's own contest, by name, code or id, where the candidates do not settle it",
    )
    .option(
      '--marks <n>',
      'without --url: the most marks on one ballot, where the records do not state it',
      wholeNumber(1),
    )
    .option('--json', 'without --url: print what the files hold as JSON');
  withRecordOptions(withMatchingOptions(command))
    .addHelpText(
      'after',
      '\nExample:\n  clinch cvr exports/\n  CLINCH_TOKEN=… clinch cvr exports/ --url http://127.0.0.1:3000 --watch',
    )
    .action(async (paths: string[], options: CvrOptions) => {
      const { cvr } = await import('../cvr/cvr.js');
      await cvr(paths, options);
    });
}
