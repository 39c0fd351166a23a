import { EMPTY_HEAD } from '#audit';
import {
  commandDistrict,
  commandNation,
  districtStatus,
  summarise,
  parseDistrictCommand,
  parseElectionCommand,
  type DistrictSummary,
  type NationCount,
} from '#count';
import { ok, type Result } from '#election';
import { refuse, type DistrictStatus, type Refusal } from '#protocol';
import type { Backend } from './backend';
import type { NewElection } from './first-lines';
import { changeDistrict } from './job-sync';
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

  async create({ id, line, districts }: NewElection): Promise<void> {
    const { logs, registry } = this.backend.store;
    await registry.markDraft(id, districts.length);
    await mapInTurn([...districts.keys()], 4, (place) =>
      logs.raw(id, place).append(EMPTY_HEAD, districts[place].lines),
    );
    await this.publish(
      id,
      [line],
      districts.map(({ summary }) => summary),
    );
  }

  /** Makes an election exist, once its districts' logs are written. */
  async publish(id: string, lines: readonly string[], summaries: readonly DistrictSummary[]): Promise<void> {
    const { store, waker } = this.backend;
    await store.board(id).sync([...summaries.entries()], true);
    await store.logs.raw(id, 'election').append(EMPTY_HEAD, lines);
    await store.registry.list(id);
    waker.election(id);
  }

  command(id: string, action: string, body: unknown, by: string): Promise<Result<void, Refusal>> {
    return this.backend.withElection(id, async () => {
      const command = parseElectionCommand(action, body);
      if (!command.ok) return command;
      const event = { type: 'commanded', ...command.value, by } as const;
      const done = await this.backend.store.logs.nation(id).change((draft) => commandNation(draft, event));
      if (done.ok) this.backend.waker.election(id);
      return done;
    });
  }

  /** Answers from the same append, so that a command which was stored is never reported as failed. */
  commandDistrict(
    id: string,
    district: string,
    action: string,
    body: unknown,
    by: string,
  ): Promise<Result<DistrictStatus, Refusal>> {
    return this.backend.withElection(id, async (nation) => {
      const place = districtPlace(nation, district);
      if (!place.ok) return place;
      const command = parseDistrictCommand(action, body);
      if (!command.ok) return command;
      const done = await changeDistrict(this.backend, nation, place.value, (draft, head) => {
        const done = commandDistrict(draft, nation, { type: 'commanded', ...command.value, by });
        return done.ok
          ? ok(districtStatus(nation.settings, summarise(draft.count, head()), draft.count.weighted))
          : done;
      });
      if (done.ok) {
        this.backend.waker.district(id, place.value);
        this.backend.waker.election(id);
      }
      return done;
    });
  }

  delete(id: string, by: string): Promise<Result<void, Refusal>> {
    return this.backend.withElection(id, async (found) => {
      // A cancelled election goes without a look at its districts, which may be why it was cancelled.
      const nation = found.cancelled ? found : (await settleNation(this.backend, id)).nation;
      if (nation.state !== 'finished' && nation.state !== 'cancelled') {
        return refuse('conflict', 'Only a finished or cancelled election can be deleted.');
      }
      // It stays a draft for a while, so that whatever a step still writes is cleared away too.
      await this.backend.store.registry.markDraft(id, nation.districts.length);
      await this.backend.store.purge(id, nation.districts.length);
      this.backend.witness.deleted?.(id, by);
      return ok(undefined);
    });
  }
}
