import {
  milestoneEvents,
  summarise,
  withoutStaleMilestones,
  type DistrictSummary,
  type Head,
  type NationCount,
} from '#count';
import type { DistrictUpdate } from '#dispatch';
import type { Mailbox, Posted } from '#store';
import type { Backend } from './backend';
import { readDistrict } from './job-sync';
import { mapInTurn } from './map-in-turn';

export function secondsSince({ store }: Backend, { startedAt }: NationCount): number {
  return startedAt === null ? 0 : Math.max(0, store.clock.now() - Date.parse(startedAt)) / 1000;
}

export function sitesOf(districts: readonly DistrictSummary[]): string[] {
  return [...new Set(districts.flatMap(({ sites }) => sites.map(({ site }) => site)))];
}

export function isUpdate(posted: Posted | undefined): posted is DistrictUpdate {
  return posted?.answered !== undefined;
}

/** `null` until a coordinator has posted an update of every district. */
export function postedUpdates(mailbox: Mailbox, nation: NationCount): DistrictUpdate[] | null {
  const updates = mailbox.updates.filter(isUpdate);
  return updates.length === nation.districts.length ? updates : null;
}

/** Each district's update in the mailbox, or `null` where its log has moved on. */
async function currentUpdates({ store }: Backend, nation: NationCount): Promise<(Posted | null)[]> {
  const mailbox = store.mailbox(nation.id);
  await mailbox.sync();
  return Promise.all(
    nation.districts.map(async (_, district) => {
      const update = mailbox.updates[district];
      return update && (await store.logs.raw(nation.id, district).endsAt(update.head)) ? update : null;
    }),
  );
}

/** Every district as its log has it now. */
export async function currentSummaries(backend: Backend, nation: NationCount): Promise<DistrictSummary[]> {
  const updates = await currentUpdates(backend, nation);
  const fold = (district: number): Promise<DistrictSummary> =>
    readDistrict(backend, nation, district, summarise);
  return mapInTurn([...updates.keys()], 4, async (district) => updates[district] ?? fold(district));
}

/**
 * Appends what the election's log lacks to agree with `districts`, which must have been read after it was `seen`.
 * `null` if it has moved on since: so an older view never undoes what a newer one recorded.
 * All that it gives or builds on is on the replicas.
 */
export async function recordMilestones(
  backend: Backend,
  nation: NationCount,
  seen: Head,
  districts: readonly DistrictSummary[],
): Promise<NationCount | null> {
  const { logs, address } = backend.store;
  if (address.replicas > 0) {
    const heads = districts.map(({ head }, district) => logs.raw(nation.id, district).replicated(head));
    await Promise.all([logs.raw(nation.id, 'election').replicated(seen), ...heads]);
  }
  const events = milestoneEvents(nation, districts, secondsSince(backend, nation));
  if (events.length === 0) return nation;
  const settled = await logs.nation(nation.id).change((draft, head) => {
    if (head().hash !== seen.hash) return null;
    for (const event of events) draft.record(event);
    return draft.count.snapshot();
  });
  if (settled) backend.steps.sweep(settled);
  return settled;
}

/** Brings the election's log into line with its districts, and gives both. For use within `withElection`. */
export async function settleNation(
  backend: Backend,
  id: string,
): Promise<{ nation: NationCount; districts: DistrictSummary[] }> {
  for (;;) {
    const [found, seen] = await backend.store.logs
      .nation(id)
      .reread((it, head) => [it.snapshot(), head] as const);
    const districts = await currentSummaries(backend, found);
    const nation = await recordMilestones(backend, found, seen, districts);
    if (nation) return { nation, districts };
  }
}

/** For while Redis takes no writes: what no failover can lose, without a milestone that later lines put in doubt. */
export async function replicatedNation(
  backend: Backend,
  id: string,
): Promise<{ nation: NationCount; districts: DistrictSummary[] }> {
  const { logs } = backend.store;
  const nation = await logs.nation(id).readReplicated((it) => it.snapshot());
  const current = await currentSummaries(backend, nation);
  const districts = await Promise.all(
    current.map(async (summary, district) =>
      (await logs.raw(id, district).replicatedLength(summary.head)) === summary.head.length
        ? summary
        : logs.district(nation, district).readReplicated(summarise),
    ),
  );
  return { nation: withoutStaleMilestones(withoutStaleMilestones(nation, current), districts), districts };
}
