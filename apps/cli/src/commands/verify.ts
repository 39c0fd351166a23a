import type { Command } from 'commander';
import type { RestoreFlags } from '../audit/restore';
import type { VerifyFlags } from '../audit/verify';

export function declare(program: Command): void {
  program
    .command('verify <audit>')
    .description('check an audit log offline, and derive every outcome again')
    .option('--hash <hash>', 'a published hash that the log must contain')
    .option('--json', 'print the finding as JSON')
    .addHelpText('after', '\nExample:\n  clinch verify audit.jsonl --hash $HASH_ON_THE_PROOF_PAGE')
    .action(async (file: string, flags: VerifyFlags) =>
      (await import('../audit/verify.js')).verify(file, flags),
    );

  program
    .command('restore <audit>')
    .description('rebuild a count from its audit log, so that it can go on')
    .option('--data <folder>', "the private Redis's folder (default: .clinch)")
    .option('--redis <url>', 'restore into this Redis instead')
    .option('--hash <hash>', 'a published hash that the log must contain')
    .option('--json', "print the election's id as JSON")
    .addHelpText('after', '\nExample:\n  clinch restore audit.jsonl --data ./count')
    .action(async (file: string, flags: RestoreFlags) =>
      (await import('../audit/restore.js')).restore(file, flags),
    );
}
