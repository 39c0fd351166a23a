import { LIMITS, ruleOf } from '#election';
import {
  beforeLocking,
  shownState,
  type AttentionItem,
  type ListedElection,
  type Started,
  type Status,
} from '#protocol';
import type { RemoteFlags } from '../flags';
import { readInput } from '../read-input';
import { percent, showPhase, showStatus } from '../show-status';
import { table } from '../terminal';
import { askAbout } from './ask';
import { call, print, route, warned } from './call';

export async function start(file: string, flags: RemoteFlags): Promise<void> {
  const { bytes } = await readInput(file, LIMITS.documentBytes);
  const started = warned(await call<Started>(flags, 'POST', route('elections'), bytes));
  print(flags, started, ({ id }) => id);
  // The count exists by now, so the command has succeeded whatever becomes of this look.
  const now = await call<Status>(flags, 'GET', route('elections', started.id)).catch(() => null);
  if (now?.prepared) console.error(showPhase(now).join('\n'));
}

export async function status(id: string | undefined, flags: RemoteFlags): Promise<void> {
  if (id !== undefined)
    return print(flags, await call<Status>(flags, 'GET', route('elections', id)), showStatus);
  const row = (it: ListedElection): string[] => {
    if (it.state === 'unreadable') return [it.id, it.failure, it.state, '', ''];
    const nobody = ruleOf(it).sharesSeats ? 'no majority of seats' : 'nobody';
    const winner = it.outcome ? (it.outcome.winner ?? nobody) : 'open';
    return [it.id, it.name, it.failure ? 'failing' : shownState(it), winner, percent(it.ballots)];
  };
  const elections = await call<ListedElection[]>(flags, 'GET', route('elections'));
  print(flags, elections, (all) => table(['Id', 'Name', 'State', 'Winner', 'Counted'], all.map(row)));
}

export async function command(id: string, action: string, body: object, flags: RemoteFlags): Promise<void> {
  const answer = await call<Status>(flags, 'POST', route('elections', id, action), body);
  print(flags, answer, (it) =>
    [`The count is ${it.state}. It stops at: ${it.stopAt}.`, ...showPhase(it)].join('\n'),
  );
}

export interface LockFlags extends RemoteFlags {
  readonly reason?: string;
  readonly force?: boolean;
  readonly yes?: boolean;
}

export async function lock(id: string, flags: LockFlags): Promise<void> {
  await askAbout(beforeLocking(await call<Status>(flags, 'GET', route('elections', id))), flags);
  await command(id, 'lock', { force: flags.force, reason: flags.reason }, flags);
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
