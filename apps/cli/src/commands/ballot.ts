import type { Command } from 'commander';
import type { BallotOptions } from '../ballots/print';

export function declare(program: Command): void {
  program
    .command('ballot')
    .description("Print a district's ballot as a PDF, and beside it the layout that `clinch read` needs")
    .argument('<election.json>', 'the election document')
    .option('--district <id>', 'the district; needed if there are several')
    .requiredOption('--out <file.pdf>', 'where to write the ballot; the layout goes to FILE.layout.json')
    .option('--paper <size>', 'a4, letter, legal or a3', 'a4')
    .option('--box <id>', 'print only the contests that this box carries')
    .option('--ranks <number>', 'how many candidates a voter may rank (default: all, or as many as fit)')
    .option('--summary <candidate>', 'print a summary ballot: a vote for this candidate, with no ovals')
    .addHelpText('after', '\nExample:\n  clinch ballot election.json --district north --out north.pdf')
    .action(async (file: string, options: BallotOptions) => {
      await (await import('../ballots/print.js')).writeBallot(file, options);
    });
}
