import { setFlagsFromString } from 'node:v8';
import { attachPlanner } from '#dispatch';
import type { Backend } from '#service';
import { durabilityWarnings, type RedisAddress } from '#store';
import { ProcessTelemetry } from '../../../api/src/operations/process-telemetry';
import { startApi } from '../../../api/src/start-api';
import { startCoordinator } from '../../../coordinator/src/start-coordinator';
import { Exit } from '../exit';
import { openBackend, privateRedis } from './open-backend';
import { readSettings, type ServeFlags, type Settings } from './settings';
import { Shutdown } from './shutdown';

export interface Service {
  readonly url: string;
  readonly backend: Backend;
}

/** Starts the parts that the role asks for. */
export async function startService(
  shutdown: Shutdown,
  address: RedisAddress,
  settings: Settings,
  telemetry: ProcessTelemetry,
): Promise<Service> {
  // Left alone, V8 lets a heap grow to four times what is in use, and a nation's is large.
  setFlagsFromString('--heap-growing-percent=50');
  const { role, host, port } = settings;
  const backend = await openBackend(shutdown, address, telemetry, role === 'api' ? undefined : attachPlanner);
  if (role !== 'api') {
    const coordinator = await startCoordinator(backend);
    shutdown.add(() => coordinator.close());
  }
  const api = await startApi(backend, telemetry, {
    ...settings,
    operationsOnly: role === 'coordinator',
  }).catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'EADDRINUSE') throw new Exit(1, `port ${port} is in use: choose another with --port`);
    throw error.syscall ? new Exit(1, `cannot listen on ${host}:${port}: ${error.message}`) : error;
  });
  shutdown.add(() => api.close());
  return { url: api.url, backend };
}

export function serve(flags: ServeFlags): Promise<void> {
  const settings = readSettings(flags);
  return Shutdown.run(async (shutdown) => {
    const telemetry = new ProcessTelemetry(settings.logLevel);
    const warn = (message: string): void => telemetry.log.warn(message);
    const address = settings.redis ?? (await privateRedis(shutdown, settings.data, warn));
    const { url, backend } = await startService(shutdown, address, settings, telemetry);
    const { client, members } = backend.store;
    (await durabilityWarnings(client, address)).forEach(warn);
    if (settings.adminToken !== undefined && settings.adminToken.length < 16) {
      telemetry.log.warn(
        'CLINCH_ADMIN_TOKEN is short enough to be guessed. Use at least 16 random characters.',
      );
    }
    const token =
      settings.adminToken === undefined && settings.role !== 'coordinator'
        ? await members.enrolFirstAdmin()
        : null;
    if (token)
      console.log(
        `Admin token: ${token}\nKeep it now: only its hash is stored. To sign in, open ${url}/#/?token=${token}`,
      );
    console.log(`Clinch is listening on ${url}`);
    telemetry.log.info({ role: settings.role, url }, 'started');
    await shutdown.requested;
    telemetry.log.info('draining');
  });
}
