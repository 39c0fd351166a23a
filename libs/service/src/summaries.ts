import { milestoneEvents, summarise, type DistrictSummary, type NationCount } from '#count';
import type { Backend } from './backend';
import { mapInTurn } from './map-in-turn';

export function secondsSince({ createdAt }: NationCount): number {
  return Math.max(0, Date.now() - Date.parse(createdAt)) / 1000;
}

/** Every district as its log has it now: from the board where that is up to date, and else from a fold. */
export async function currentSummaries({ store }: Backend, nation: NationCount): Promise<DistrictSummary[]> {
  const board = store.board(nation.id);
  await board.sync();
  const posted = [...board.reports];
  const lengths = await store.logs.lengths(nation);
  return mapInTurn([...lengths.keys()], 4, async (district) => {
    const report = posted[district];
    return report?.head.length === lengths[district] ? report : store.logs.district(nation, district).read(summarise);
  });
}

/**
 * Brings the election's log into line with its districts, and gives both. The districts are read after the
 * election's log and the append checks its version, so an older view never undoes what a newer one recorded.
 */
export async function settleNation(backend: Backend, id: string): Promise<{ nation: NationCount; districts: DistrictSummary[] }> {
  const log = backend.store.logs.nation(id);
  for (;;) {
    const { nation, hash } = await log.read((nation, { hash }) => ({ nation, hash }));
    const districts = await currentSummaries(backend, nation);
    if (milestoneEvents(nation, districts, 0).length === 0) return { nation, districts };
    const settled = await log.change((draft, head) => {
      if (head().hash !== hash) return null;
      for (const event of milestoneEvents(draft.count, districts, secondsSince(nation))) draft.record(event);
      return draft.count;
    });
    if (!settled) continue;
    backend.waker.election(id);
    return { nation: settled, districts };
  }
}
