import { withoutStaleMilestones } from '#count';
import { messageOf } from '#election';
import { restoreAudit } from '#service';
import { orExitRefused } from '../exit';
import { openBackend, privateRedis } from '../serve/open-backend';
import { readSettings, type ServeFlags } from '../serve/settings';
import { Shutdown } from '../serve/shutdown';
import { printable } from '../terminal';
import { openExport, showReopening, verified, type VerifyFlags } from './verify';

export type RestoreFlags = VerifyFlags & Pick<ServeFlags, 'data' | 'redis'>;

export async function restore(file: string, flags: RestoreFlags): Promise<void> {
  const settings = readSettings({ data: flags.data, redis: flags.redis, role: 'all' });
  const finding = await verified(file, flags);
  await Shutdown.run(async (shutdown) => {
    const telemetry = { error: (error: unknown) => console.error(`clinch: ${messageOf(error)}`) };
    const backend = await openBackend(
      shutdown,
      settings.redis ?? (await privateRedis(shutdown, settings.data)),
      telemetry,
    );
    orExitRefused(await restoreAudit(backend, finding, await openExport(file)));
  });
  const { id, state } = withoutStaleMilestones(finding.count, finding.districts);
  for (const it of finding.reopens) console.error(printable(showReopening(it)));
  const next = 'Run "clinch serve" on the same data, and enrol the stations again.';
  console.log(
    flags.json ? JSON.stringify({ id, state }) : `Restored election ${id}, which is ${state}. ${next}`,
  );
}
