import { LIMITS, ruleOf } from '#election';
import type { AttentionItem, ListedElection, Started, Status } from '#protocol';
import type { RemoteFlags } from '../flags';
import { readInput } from '../read-input';
import { percent, showStatus } from '../show-status';
import { table } from '../terminal';
import { call, print, route, warned } from './call';

export async function start(file: string, flags: RemoteFlags): Promise<void> {
  const { bytes } = await readInput(file, LIMITS.documentBytes);
  print(flags, warned(await call<Started>(flags, 'POST', route('elections'), bytes)), ({ id }) => id);
}

export async function status(id: string | undefined, flags: RemoteFlags): Promise<void> {
  if (id !== undefined)
    return print(flags, await call<Status>(flags, 'GET', route('elections', id)), showStatus);
  const row = (it: ListedElection): string[] => {
    if (it.state === 'unreadable') return [it.id, it.failure, it.state, '', ''];
    const nobody = ruleOf(it).sharesSeats ? 'no majority of seats' : 'nobody';
    const winner = it.outcome ? (it.outcome.winner ?? nobody) : 'open';
    return [it.id, it.name, it.failure ? 'failing' : it.state, winner, percent(it.ballots)];
  };
  const elections = await call<ListedElection[]>(flags, 'GET', route('elections'));
  print(flags, elections, (all) => table(['Id', 'Name', 'State', 'Winner', 'Counted'], all.map(row)));
}

export async function command(id: string, action: string, body: object, flags: RemoteFlags): Promise<void> {
  const answer = await call<Status>(flags, 'POST', route('elections', id, action), body);
  print(flags, answer, ({ state, stopAt }) => `The count is ${state}. It stops at: ${stopAt}.`);
}

export async function remove(id: string, flags: RemoteFlags): Promise<void> {
  await call(flags, 'DELETE', route('elections', id));
  print(flags, { deleted: id }, () => `Election ${id} is deleted.`);
}

export async function attention(id: string, flags: RemoteFlags): Promise<void> {
  const rows = (item: AttentionItem): string[][] => [
    [item.district, 'box' in item ? item.box : '', item.kind, item.what],
    ['', '', '', item.wayOut],
    ...(item.actions?.length ? [['', '', '', `Commands: ${item.actions.join(', ')}`]] : []),
  ];
  const items = await call<AttentionItem[]>(flags, 'GET', route('elections', id, 'attention'));
  print(flags, items, (all) =>
    all.length === 0
      ? 'Nothing waits for a supervisor.'
      : table(['District', 'Box', 'Kind', 'What, and the way out'], all.flatMap(rows)),
  );
}
