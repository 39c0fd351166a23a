import { Option, type Command } from 'commander';
import type { ScanOptions } from '../ballots/scan';

export function declare(program: Command): void {
  program
    .command('scan')
    .description('Run a scanner station, fed by a SANE scanner or by the folder that a scanner saves to')
    .argument('[scanimage-options...]', "after --, the scanner's own options (see scanimage --help)")
    .addOption(
      new Option('--url <url>', 'where the service is').env('CLINCH_URL').default('http://127.0.0.1:3000'),
    )
    .addOption(new Option('--token <token>', "the station's token").env('CLINCH_TOKEN'))
    .option('--device <name>', 'the SANE device, from scanimage -L (default: the first)')
    .option('--flatbed', 'scan one sheet for each Enter')
    .option('--folder <dir>', 'take the files that a scanner saves here, and do not use SANE')
    .option('--keep <dir>', 'where every scan is kept (default: kept in the --folder, or ./clinch-scans)')
    .option(
      '--layout <file...>',
      "layouts of any maker's ballots, or of Clinch's own from another election document",
    )
    .option('--settle <seconds>', 'how long a file must stay unchanged before it is taken', '2')
    .option('--patience <seconds>', 'unattended, how long to wait for more sheets after a wrong count', '120')
    .option('--end-sheet', 'each box ends with an empty sheet, and no count is sent before it')
    .option('--attended', 'take orders from standard input even if it is not a terminal')
    .addHelpText(
      'after',
      '\nExample:\n  clinch scan --token $STATION_TOKEN --folder scans\n  clinch scan --token $STATION_TOKEN --layout ballot.json -- --source "ADF Duplex"',
    )
    .action(async (extra: string[], options: ScanOptions) => {
      await (await import('../ballots/scan.js')).scan(extra, options);
    });
}
