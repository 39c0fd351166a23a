import { LIMITS } from '#election';
import type { DistrictStatus, DryRun } from '#protocol';
import { orExit } from '../exit';
import type { RemoteFlags } from '../flags';
import { readInput } from '../read-input';
import { showDistrict } from '../show-contest';
import { printable } from '../terminal';
import { askAbout } from './ask';
import { call, print, route } from './call';

export interface SuperviseFlags extends RemoteFlags {
  readonly reason: string;
  readonly dryRun?: boolean;
  readonly yes?: boolean;
  readonly key?: string;
}

/** Tries a command first: to ask a person, and to notice a ruling or split that is typed a second time. */
export async function supervise(
  id: string,
  district: string,
  action: string,
  fields: object,
  flags: SuperviseFlags,
): Promise<void> {
  const path = route('elections', id, 'districts', district, action);
  const body = { ...fields, reason: flags.reason };
  const trial = await call<DryRun>(flags, 'POST', path, { ...body, dryRun: true }, flags.key ?? null);
  if (flags.dryRun) {
    const effects = trial.effects.map(printable).join('\n') || 'No outcome would change.';
    return print(
      flags,
      trial,
      () => `${showDistrict(trial)}\n\n${effects}\nThis was a dry run: nothing is stored.`,
    );
  }
  await askAbout(trial.effects, flags);
  print(flags, await call<DistrictStatus>(flags, 'POST', path, body, flags.key), showDistrict);
}

export async function superviseFrom(
  id: string,
  district: string,
  file: string,
  flags: SuperviseFlags,
): Promise<void> {
  const { readElectionJson } = await import('#formats');
  const commands = orExit(file, readElectionJson((await readInput(file, LIMITS.requestBytes)).bytes));
  return supervise(id, district, 'commands', { commands }, flags);
}
