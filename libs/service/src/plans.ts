import { boxStatuses, districtStatus, summarise, type DistrictCount, type NationCount } from '#count';
import { allowancesWith, attachPlanner, boxesAllowed, Planner } from '#dispatch';
import { ok, type Result } from '#election';
import { refuse, type DistrictDetail, type FetchList, type Refusal } from '#protocol';
import type { Backend } from './backend';
import { districtPlace } from './elections';
import { mapInTurn } from './map-in-turn';
import { currentSummaries, postedUpdates } from './summaries';

type Fetch = FetchList['boxes'][number];

function toFetch(count: DistrictCount, boxes: Iterable<string>, asked: boolean): Fetch[] {
  const ballotsOf = (box: string): number => count.custody.boxes[count.custody.places.get(box) ?? 0].ballots;
  return [...new Set(boxes)].map((box) => ({ district: count.id, box, ballots: ballotsOf(box), asked }));
}

/** Views that look ahead. They ask the strategy on a fold of their own, so they never change what it does. */
export class Plans {
  constructor(private readonly backend: Backend) {}

  district(id: string, district: string): Promise<Result<DistrictDetail, Refusal>> {
    return this.backend.withElection(id, async (nation) => {
      const place = districtPlace(nation, district);
      if (!place.ok) return place;
      const { logs } = this.backend.store;
      const weighted = (await currentSummaries(this.backend, nation)).some((it) => it.weighted);
      const hasPlan = nation.settings.strategy.endsWith('-rounds');
      const log = hasPlan
        ? logs.ownFold(nation, place.value, attachPlanner)
        : logs.district(nation, place.value);
      return log.readReplicated((count, head) => {
        const plan = hasPlan ? Planner.of(count).plan() : null;
        return ok({
          ...districtStatus(summarise(count, head), weighted),
          boxList: boxStatuses(count),
          proofHash: count.contest.proved?.head.hash ?? null,
          ...(count.contests.length > 1 && {
            contestHashes: count.contests.slice(1).map((it) => it.proved?.head.hash ?? null),
          }),
          plan: plan && { round: plan.round, boxes: plan.boxes.map((box) => count.custody.boxes[box].id) },
        });
      });
    });
  }

  fetchList(id: string, site: string, limit: number): Promise<Result<FetchList, Refusal>> {
    return this.backend.withElection(id, async (nation) => {
      const loads = (await currentSummaries(this.backend, nation)).map(({ sites }) =>
        sites.find((it) => it.site === site),
      );
      if (loads.every((load) => !load))
        return refuse('not_found', `The election has no box at the site ${JSON.stringify(site)}.`);
      const busy = [...loads.keys()].filter((place) => loads[place]?.out);
      const asked = await mapInTurn(busy, 4, (place) =>
        this.backend.store.logs.district(nation, place).read((count) => {
          const boxes = [...count.custody.out]
            .map(({ piece }) => count.custody.boxes[piece.box])
            .filter((box) => box.site === site);
          return toFetch(
            count,
            boxes.map((box) => box.id),
            true,
          );
        }),
      );
      const all = [...asked, ...(await this.likelyNext(nation, site, limit))].flat();
      const once = new Map<string, Fetch>();
      for (const it of all) {
        const key = JSON.stringify([it.district, it.box]);
        if (!once.has(key)) once.set(key, it);
      }
      const boxes = [...once.values()].slice(0, limit);
      return ok({ electionName: nation.settings.name, site, at: this.backend.store.clock.stamp(), boxes });
    });
  }

  /** What the count would send out if so many more stations came to the site. */
  private async likelyNext(nation: NationCount, site: string, stations: number): Promise<Fetch[][]> {
    const { store } = this.backend;
    const updates = postedUpdates(store.mailbox(nation.id), nation);
    if (!updates || nation.state === 'finished' || nation.state === 'cancelled') return [];
    // A paused count is asked as if it went on, since a pause is a good time to fetch boxes.
    const going = Object.assign(nation.snapshot(), { paused: false });
    return mapInTurn(
      allowancesWith(going, updates, new Map([[site, stations]])),
      2,
      ([district, allowance]) =>
        store.logs
          .ownFold(nation, district, attachPlanner)
          .read((count) => toFetch(count, boxesAllowed(count, nation.stopAt, allowance), false)),
    );
  }
}
