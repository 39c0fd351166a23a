import type { Command } from 'commander';
import type { LayoutOptions } from '../ballots/draft';

export function declare(program: Command): void {
  program
    .command('layout')
    .description("Find the ovals and boxes on the blank pages of any maker's ballot, and write a layout")
    .argument('<blank...>', 'scans or PDFs of the unmarked pages, in their order')
    .requiredOption('--out <file.json>', 'where to write the layout')
    .addHelpText('after', '\nExample:\n  clinch layout front.png back.png --out ballot.json')
    .action(async (files: string[], options: LayoutOptions) => {
      await (await import('../ballots/draft.js')).writeDraft(files, options);
    });
}
