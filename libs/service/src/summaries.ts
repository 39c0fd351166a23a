import { milestoneEvents, summarise, type DistrictSummary, type NationCount } from '#count';
import type { Posted } from '#store';
import type { Backend } from './backend';
import { readDistrict } from './job-sync';
import { mapInTurn } from './map-in-turn';

export function secondsSince({ store }: Backend, { startedAt }: NationCount): number {
  return startedAt === null ? 0 : Math.max(0, store.clock.now() - Date.parse(startedAt)) / 1000;
}

export function sitesOf(districts: readonly DistrictSummary[]): string[] {
  return [...new Set(districts.flatMap(({ sites }) => sites.map(({ site }) => site)))];
}

/** Each district's report on the board, or `null` where its log has moved on. */
export async function currentReports({ store }: Backend, nation: NationCount): Promise<(Posted | null)[]> {
  const board = store.board(nation.id);
  await board.sync();
  return Promise.all(
    nation.districts.map(async (_, district) => {
      const report = board.reports[district];
      return report && (await store.logs.raw(nation.id, district).endsAt(report.head)) ? report : null;
    }),
  );
}

/** Every district as its log has it now. */
export async function currentSummaries(backend: Backend, nation: NationCount): Promise<DistrictSummary[]> {
  const reports = await currentReports(backend, nation);
  const fold = (district: number): Promise<DistrictSummary> =>
    readDistrict(backend, nation, district, summarise);
  return mapInTurn([...reports.keys()], 4, async (district) => reports[district] ?? fold(district));
}

/**
 * Brings the election's log into line with its districts, and gives both. The districts are read after the
 * election's log and the append checks its version, so an older view never undoes what a newer one recorded.
 */
export async function settleNation(
  backend: Backend,
  id: string,
): Promise<{ nation: NationCount; districts: DistrictSummary[] }> {
  const log = backend.store.logs.nation(id);
  for (;;) {
    const { nation, hash } = await log.read((nation, { hash }) => ({ nation: nation.snapshot(), hash }));
    const districts = await currentSummaries(backend, nation);
    if (milestoneEvents(nation, districts, 0).length === 0) return { nation, districts };
    const settled = await log.change((draft, head) => {
      if (head().hash !== hash) return null;
      for (const event of milestoneEvents(draft.count, districts, secondsSince(backend, nation)))
        draft.record(event);
      return draft.count.snapshot();
    });
    if (!settled) continue;
    backend.waker.election(id);
    return { nation: settled, districts };
  }
}
