import { createServer } from 'node:net';
import { newToken } from '#store';
import { ProcessTelemetry } from '../../../api/src/operations/process-telemetry';
import { privateRedis } from '../serve/open-backend';
import { startService } from '../serve/serve';
import { readSettings, type ServeFlags } from '../serve/settings';
import { Shutdown } from '../serve/shutdown';
import { showStatus } from '../show-status';
import { demoElection } from './demo-election';
import { follow } from './follow';
import { startSimulatedCount } from './simulated-count';

export interface DemoFlags extends Pick<ServeFlags, 'host' | 'port'> {
  readonly seed: number;
  readonly keepServing?: boolean;
}

function isFree(host: string, port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const probe = createServer().once('error', () => resolve(false));
    probe.listen(port, host, () => probe.close(() => resolve(true)));
  });
}

export function demo(flags: DemoFlags): Promise<void> {
  const isWatched = flags.keepServing ?? process.stdout.isTTY;
  // The demo never touches the Redis or the folder that a real count's settings name.
  const { CLINCH_HOST, CLINCH_PORT, CLINCH_ADMIN_TOKEN } = process.env;
  const given = readSettings(flags, {
    CLINCH_HOST,
    CLINCH_PORT,
    CLINCH_ADMIN_TOKEN,
  });
  const adminToken = given.adminToken ?? newToken();
  return Shutdown.run(async (shutdown) => {
    const port = (flags.port ?? CLINCH_PORT) || (await isFree(given.host, given.port)) ? given.port : 0;
    const { url, backend } = await startService(
      shutdown,
      await privateRedis(shutdown, null),
      {
        ...given,
        port,
        adminToken,
      },
      new ProcessTelemetry('error'),
    );
    const count = await startSimulatedCount(shutdown, backend, demoElection(flags.seed, 'demo'), {
      stations: 12,
      msPerBallot: isWatched ? 1.2 : 0,
    });
    console.log(
      'Counting a generated election with simulated stations. Nothing in it is real, and nothing is kept.',
    );
    console.log(`Watch the board: ${url}/#/elections/${count.id}?token=${encodeURIComponent(adminToken)}\n`);
    console.log(showStatus(await follow(count.look, shutdown.signal)));
    if (!isWatched || shutdown.signal.aborted) return;
    console.log(`\nThe board stays at ${url} until you press Ctrl-C.`);
    await shutdown.requested;
  });
}
