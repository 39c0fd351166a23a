import { nameKey, whyNotFree, type NationCount, type StationName } from '#count';
import type { FreeBox } from '#protocol';
import { isOutage } from '#store';
import type { Backend } from './backend';
import { currentSummaries } from './summaries';

const MOST_LISTED = 20;

async function freeIn(
  backend: Backend,
  nation: NationCount,
  station: StationName,
  key: string,
): Promise<FreeBox[]> {
  if (nation.isLocked || nation.state === 'paused' || nation.state === 'cancelled') return [];
  const found: FreeBox[] = [];
  for (const [place, { id: district, sites }] of (await currentSummaries(backend, nation)).entries()) {
    if (!sites.some(({ site, spare, out, held }) => site === station.site && spare + out > held)) continue;
    const about = { election: nation.id, electionName: nation.settings.name, district };
    await backend.store.logs.district(nation, place).read(({ custody }) => {
      for (const [box, { id }] of custody.boxes.entries()) {
        const isExact = nameKey(id) === key;
        if (!isExact && (found.length >= MOST_LISTED || !nameKey(`${district} ${id}`).includes(key)))
          continue;
        if (whyNotFree(custody, box, station) === null)
          found[isExact ? 'unshift' : 'push']({ ...about, box: id });
      }
    });
  }
  return found;
}

/** Boxes that a station could ask for, whose district and id have `search` in them. In listed order, so it tells of no tally. */
export async function freeBoxes(backend: Backend, station: StationName, search: string): Promise<FreeBox[]> {
  const found: FreeBox[] = [];
  for (const id of await backend.store.registry.all()) {
    try {
      const nation = await backend.store.logs.nation(id).read((it) => it);
      const boxes = await freeIn(backend, nation, station, nameKey(search));
      // A count that is under way comes before those that are over.
      found[nation.state === 'counting' ? 'unshift' : 'push'](...boxes.slice(0, MOST_LISTED));
    } catch (error) {
      // An election that is damaged must not keep the station from the others.
      if (isOutage(error)) throw error;
    }
  }
  return found.slice(0, MOST_LISTED);
}
