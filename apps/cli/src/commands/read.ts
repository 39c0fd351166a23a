import type { Command } from 'commander';
import type { ReadOptions } from '../ballots/read';

export function declare(program: Command): void {
  program
    .command('read')
    .description(
      'Read scanned ballots: each contest is a vote, blank, overvote or unclear, or the page is unreadable',
    )
    .argument('<image...>', 'PNG, JPEG, TIFF or PDF files')
    .requiredOption('--layout <file>', 'the layout that `clinch ballot` or `clinch layout` wrote')
    .option('--json', 'print the readings as JSON')
    .addHelpText('after', '\nExample:\n  clinch read scans/*.png --layout north.layout.json')
    .action(async (files: string[], options: ReadOptions) => {
      await (await import('../ballots/read.js')).readBallots(files, options);
    });
}
