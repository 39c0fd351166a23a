import type { Command } from 'commander';
import type { CvrOptions } from '../cvr/options';

export function declare(program: Command): void {
  program
    .command('cvr')
    .summary("answer inspections from a tabulator's cast vote records")
    .description(
      'Reads NIST SP 1500-103 cast vote records, JSON or XML. With --url it is a station that answers inspections ' +
        "from them until it is stopped; without, it shows what they hold. A record's box is its batch id, or else its file's name.",
    )
    .argument('<file-or-folder...>', 'exports, or folders of them')
    .option('--url <url>', 'the service to work for')
    .option('--token <token>', "the station's token (default: CLINCH_TOKEN)")
    .option('--watch', 'take in new and changed files, and wait for a box whose records are not there yet')
    .option('--wait <seconds>', 'with --watch: how long to wait for a box before reporting it (default: 600)')
    .option('--election <name>', "the records' election, by name, code or id; files of any other are refused")
    .option(
      '--contest <name>',
      'the contest to count, by name, code or id, where the candidates do not settle it',
    )
    .option(
      '--candidate <from=to>',
      "a name or code in the records, and the district's candidate that it means; can be repeated",
      (value: string, before: string[] = []) => [...before, value],
    )
    .option(
      '--write-ins <candidate>',
      'the candidate that takes write-ins (default: one named Write-in or Write-ins)',
    )
    .option('--test-records', 'count records that are marked as a test')
    .option('--json', 'without --url: print what the files hold as JSON')
    .addHelpText(
      'after',
      '\nExample:\n  clinch cvr exports/\n  CLINCH_TOKEN=… clinch cvr exports/ --url http://127.0.0.1:3000 --watch',
    )
    .action(async (paths: string[], options: CvrOptions) => {
      const { cvr } = await import('../cvr/cvr.js');
      await cvr(paths, options);
    });
}
