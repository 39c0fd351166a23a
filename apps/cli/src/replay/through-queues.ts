import { writeFile } from 'node:fs/promises';
import { attachPlanner } from '#dispatch';
import { messageOf, type PastElection } from '#election';
import type { Status } from '#protocol';
import { exportAudit } from '#service';
import { startCoordinator } from '../../../coordinator/src/start-coordinator';
import { orExitRefused } from '../exit';
import { openBackend, privateRedis } from '../serve/open-backend';
import { Shutdown } from '../serve/shutdown';
import { follow } from './follow';
import type { ReplayFlags } from './replay';
import { startSimulatedCount } from './simulated-count';

export function replayThroughQueues(past: PastElection, { stations, audit }: ReplayFlags): Promise<Status> {
  return Shutdown.run(async (shutdown) => {
    const telemetry = { error: (error: unknown) => console.error(`clinch: ${messageOf(error)}`) };
    const backend = await openBackend(shutdown, await privateRedis(shutdown, null), telemetry, attachPlanner);
    const coordinator = await startCoordinator(backend);
    shutdown.add(() => coordinator.close());
    const count = await startSimulatedCount(shutdown, backend, past, { stations, msPerBallot: 0 });
    const status = await follow(count.look, shutdown.signal);
    if (audit !== undefined) await writeFile(audit, orExitRefused(await exportAudit(backend, count.id)));
    return status;
  });
}
