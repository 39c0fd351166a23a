#!/usr/bin/env node
import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Command, CommanderError } from 'commander';
import { Exit } from './exit';

/** The first example in a command's own help. */
function exampleOf(command: Command): string[] {
  let help = '';
  command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
  return /^Examples?:\n(.*)/m.exec(help)?.slice(1) ?? [];
}

async function main(): Promise<void> {
  const program = new Command('clinch')
    .description(
      'Tells a count which ballots to inspect next, so that the winner is proved as early as possible.',
    )
    .showHelpAfterError('Add --help for the options and an example.')
    // The console says nothing when a reader such as `head` has seen enough.
    .configureOutput({ writeOut: (text) => console.log(text.replace(/\n$/, '')) })
    .exitOverride();
  // Each file only declares its commands, and loads the code behind them when one runs, so that `--help` is quick.
  const folder = join(__dirname, 'commands');
  for (const file of readdirSync(folder).filter((name) => name.endsWith('.js'))) {
    (createRequire(__filename)(join(folder, file)) as { declare(program: Command): void }).declare(program);
  }
  program.addHelpText('after', () => ['', 'Examples:', ...program.commands.flatMap(exampleOf)].join('\n'));
  await program.parseAsync();
}

main().catch((error: unknown) => {
  if (error instanceof CommanderError) process.exit(error.exitCode === 0 ? 0 : 2);
  console.error(`clinch: ${error instanceof Error ? error.message : String(error)}`);
  process.exit(error instanceof Exit ? error.code : 1);
});
