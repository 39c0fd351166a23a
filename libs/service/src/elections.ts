import { EMPTY_HEAD } from '#audit';
import {
  commandNation,
  LOCKED,
  nameKey,
  parseElectionCommand,
  type DistrictSummary,
  type NationCount,
  type Once,
} from '#count';
import { ok, type Result } from '#election';
import { refuse, type Refusal } from '#protocol';
import type { Backend } from './backend';
import type { NewElection } from './first-lines';
import { withKey } from './idempotency';
import { mapInTurn } from './map-in-turn';
import { settleNation } from './summaries';

export function districtPlace(nation: NationCount, district: string): Result<number, Refusal> {
  const place = nation.districts.indexOf(district);
  return place < 0
    ? refuse('not_found', `The election has no district ${JSON.stringify(district)}.`)
    : ok(place);
}

/** What an admin does to elections. */
export class Elections {
  constructor(private readonly backend: Backend) {}

  /** Safe to repeat with the same lines, even at the same time. */
  async create({ id, line, districts }: NewElection): Promise<void> {
    const { logs, registry } = this.backend.store;
    if (!(await registry.markNew(id, districts.length))) return;
    await mapInTurn([...districts.keys()], 4, (place) =>
      logs.raw(id, place).append(EMPTY_HEAD, districts[place].lines),
    );
    await this.publish(
      id,
      [line],
      districts.map(({ summary }) => summary),
    );
  }

  /** What an admin who has just started a count should know. */
  async warningsFor(id: string): Promise<string[]> {
    const { logs, registry } = this.backend.store;
    // One that cannot be read hands out no box, and the list of elections says what is wrong with it.
    const all = await mapInTurn(await registry.all(), 8, (it) =>
      logs
        .nation(it)
        .read((nation) => nation)
        .catch(() => null),
    );
    const name = all.find((it) => it?.id === id)?.settings.name ?? '';
    return all.flatMap((it) =>
      it &&
      it.id !== id &&
      nameKey(it.settings.name) === nameKey(name) &&
      ['counting', 'paused'].includes(it.state)
        ? `Another count named ${JSON.stringify(name)} is under way: ${it.id}. If it has the same boxes, each will be handed out twice. Cancel one of the two.`
        : [],
    );
  }

  /** Makes an election exist, once its districts' logs are written. */
  async publish(id: string, lines: readonly string[], summaries: readonly DistrictSummary[]): Promise<void> {
    const { store, steps } = this.backend;
    await mapInTurn([...summaries.entries()], 64, (it) => store.mailbox(id).post(...it));
    await store.logs.raw(id, 'election').append(EMPTY_HEAD, lines);
    await store.registry.publish(id);
    steps.sweep({ id, districts: summaries });
  }

  command(
    id: string,
    action: string,
    body: unknown,
    by: string,
    once?: Once,
  ): Promise<Result<void, Refusal>> {
    return this.backend.withElection(id, async (nation) => {
      const command = parseElectionCommand(action, body);
      if (!command.ok) return command;
      const event = { type: 'commanded', ...command.value, by, once } as const;
      const districts = event.action === 'lock' ? (await settleNation(this.backend, id)).districts : [];
      const done = await withKey(this.backend, once, by, () =>
        this.backend.store.logs.nation(id).change((draft) => commandNation(draft, event, districts)),
      );
      if (done.ok) this.backend.steps.sweep(nation);
      return done;
    });
  }

  delete(id: string, by: string): Promise<Result<void, Refusal>> {
    return this.backend.withElection(id, async (found) => {
      // A cancelled election goes without a look at its districts, which may be why it was cancelled.
      const nation = found.cancelled ? found : (await settleNation(this.backend, id)).nation;
      if (nation.isLocked) return LOCKED;
      if (nation.state !== 'finished' && nation.state !== 'cancelled') {
        return refuse('conflict', 'Only a finished or cancelled election can be deleted.');
      }
      // It stays a draft for a while, so that whatever a step still writes is cleared away too.
      await this.backend.store.registry.markDraft(id, nation.districts.length);
      await this.backend.store.purge(id, nation.districts.length);
      this.backend.telemetry.deleted?.(id, by);
      return ok(undefined);
    });
  }
}
