import { InvalidArgumentError, Option, type Command } from 'commander';

export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(
      `It must be a whole number ${most < Number.MAX_SAFE_INTEGER ? `from ${least} to ${most}` : `of at least ${least}`}.`,
    );
  };
}

export interface RemoteFlags {
  readonly url: string;
  readonly token?: string;
  readonly json?: boolean;
}

/** Declares a command that calls a running service. */
export function remoteCommand(
  program: Command,
  usage: string,
  description: string,
  example: string,
): Command {
  return program
    .command(usage)
    .helpGroup('Commands for a running service:')
    .description(description)
    .addOption(
      new Option('--url <url>', 'where the service is').env('CLINCH_URL').default('http://127.0.0.1:3000'),
    )
    .addOption(new Option('--token <token>', "an admin's token").env('CLINCH_ADMIN_TOKEN'))
    .option('--json', "print the service's answer as JSON")
    .addHelpText('after', `\nExample:\n  clinch ${example}`);
}
