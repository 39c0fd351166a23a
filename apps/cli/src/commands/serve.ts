import type { Command } from 'commander';
import type { ServeFlags } from '../serve/settings';

export function declare(program: Command): void {
  program
    .command('serve')
    .description('run the service: the API, the web app and a coordinator')
    .option('--host <host>', 'the address to listen on (default: 127.0.0.1)')
    .option('--port <port>', 'the port; 0 picks a free one (default: 3000)')
    .option('--data <folder>', "the private Redis's folder (default: .clinch)")
    .option('--redis <url>', 'use this Redis, Sentinel or Cluster instead of a private one')
    .option('--role <role>', 'all, api or coordinator (default: all)')
    .addHelpText(
      'after',
      '\nThe admin token is CLINCH_ADMIN_TOKEN, or is made and printed at the first start.',
    )
    .addHelpText('after', '\nExample:\n  clinch serve --port 3000 --data ./count')
    .action(async (flags: ServeFlags) => (await import('../serve/serve.js')).serve(flags));
}
