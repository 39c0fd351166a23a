import { LIMITS } from '#election';
import type { AttentionItem, DistrictStatus, ElectionSummary, Status } from '#protocol';
import type { RemoteFlags } from '../flags';
import { readInput } from '../read-input';
import { percent, showDistrict, showStatus } from '../show-status';
import { table } from '../terminal';
import { call, print, route } from './call';

export async function start(file: string, flags: RemoteFlags): Promise<void> {
  const { bytes } = await readInput(file, LIMITS.documentBytes);
  print(flags, await call<{ id: string }>(flags, 'POST', route('elections'), bytes), ({ id }) => id);
}

export async function status(id: string | undefined, flags: RemoteFlags): Promise<void> {
  if (id !== undefined)
    return print(flags, await call<Status>(flags, 'GET', route('elections', id)), showStatus);
  const row = (it: ElectionSummary): string[] => {
    const winner = it.outcome ? (it.outcome.winner ?? 'nobody') : 'open';
    return [it.id, it.name, it.failure ? 'failing' : it.state, winner, percent(it.ballots)];
  };
  const elections = await call<ElectionSummary[]>(flags, 'GET', route('elections'));
  print(flags, elections, (all) => table(['Id', 'Name', 'State', 'Winner', 'Counted'], all.map(row)));
}

export async function command(id: string, action: string, body: object, flags: RemoteFlags): Promise<void> {
  const answer = await call<Status>(flags, 'POST', route('elections', id, action), body);
  print(flags, answer, ({ state, stopAt }) => `The count is ${state}. It stops at: ${stopAt}.`);
}

export async function commandDistrict(
  id: string,
  district: string,
  action: string,
  body: object,
  flags: RemoteFlags,
): Promise<void> {
  print(
    flags,
    await call<DistrictStatus>(flags, 'POST', route('elections', id, 'districts', district, action), body),
    showDistrict,
  );
}

export async function remove(id: string, flags: RemoteFlags): Promise<void> {
  await call(flags, 'DELETE', route('elections', id));
  print(flags, { deleted: id }, () => `Election ${id} is deleted.`);
}

function describe(item: AttentionItem): string {
  switch (item.kind) {
    case 'difference':
      return item.entries
        .map(({ station, votes, blank, invalid, disputed }, place) => {
          const figures = [...Object.entries(votes), ...Object.entries({ blank, invalid, disputed })];
          return `entry ${place + 1} (${station}): ${figures
            .filter(([, n]) => n > 0)
            .map(([name, n]) => `${name} ${n}`)
            .join(', ')}`;
        })
        .join('; ');
    case 'disputed':
      return `${item.ballots} ballots need a ruling`;
    case 'missing':
      return `not found by ${item.by}`;
    case 'size':
      return `listed with ${item.ballots} ballots; ${item.by} found ${item.found}`;
    case 'split':
      return `${item.pool} leads with ${item.votes}, and has to be split`;
    case 'reserve':
      return `${item.reserve} may still arrive`;
    case 'unfilled':
      return `nobody won; a lot or run-off decides among ${item.eligible.join(', ')}`;
  }
}

export async function attention(id: string, flags: RemoteFlags): Promise<void> {
  const row = (item: AttentionItem): string[] => [
    item.district,
    'box' in item ? item.box : '',
    item.kind,
    describe(item),
  ];
  const items = await call<AttentionItem[]>(flags, 'GET', route('elections', id, 'attention'));
  print(flags, items, (all) =>
    all.length === 0
      ? 'Nothing waits for a supervisor.'
      : table(['District', 'Box', 'Kind', 'What'], all.map(row)),
  );
}
