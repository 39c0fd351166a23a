import {
  entriesOf,
  listed,
  listedSurprises,
  obstaclesIn,
  withoutStaleMilestones,
  electionSummary,
  statusOf,
  withSurprises,
  type DistrictCount,
  type DistrictSummary,
  type NationCount,
} from '#count';
import { messageOf, ok, sumOf, type Result } from '#election';
import type { AttentionItem, ElectionSummary, ListedElection, Obstacle, Refusal, Status } from '#protocol';
import { isOutage, whyReadOnly } from '#store';
import type { Backend } from './backend';
import { mapInTurn } from './map-in-turn';
import { findStalls, signsOf, withStalls, type Stall } from './stalls';
import { currentSummaries, replicatedNation, secondsSince, settleNation, sitesOf } from './summaries';
import { SurpriseCache } from './surprise-cache';

interface Standing extends Pick<Status, 'failure' | 'readOnly'> {
  readonly nation: NationCount;
  readonly districts: DistrictSummary[];
}

/** What admins and observers see. Each view shows every result that was acknowledged before it was asked for. */
export class Views {
  constructor(private readonly backend: Backend) {}

  status(id: string): Promise<Result<Status, Refusal>> {
    return this.backend.ofElection(id, async (found) => {
      const { nation, districts, failure, readOnly } = await this.standing(found);
      const live = await this.backend.store.presence.bySite();
      const liveStations = sumOf(sitesOf(districts), (site) => live.get(site) ?? 0);
      const status = {
        ...statusOf(nation, districts, { seconds: secondsSince(this.backend, nation), liveStations }),
        failure,
        readOnly,
      };
      const surprises = await SurpriseCache.of(this.backend, id).forStatus(nation, districts);
      return withStalls(
        withSurprises(status, surprises),
        nation,
        districts,
        await findStalls(this.backend, nation, districts, failure),
      );
    });
  }

  /** Newest first. */
  async list(): Promise<ListedElection[]> {
    const summarise = async (found: NationCount): Promise<ElectionSummary> => {
      const { nation, districts, failure } = await this.standing(found);
      const stalls = await findStalls(this.backend, nation, districts, failure);
      return { ...electionSummary(nation, districts), ...signsOf(nation, districts, stalls), failure };
    };
    const found = await mapInTurn(
      await this.backend.store.registry.all(),
      8,
      (id): Promise<Result<ListedElection, Refusal>> =>
        this.backend.ofElection(id, summarise).catch((error: unknown) => ok(unreadable(id, error))),
    );
    const age = (it: ListedElection): string => (it.state === 'unreadable' ? '' : it.createdAt);
    return found.flatMap((it) => (it.ok ? [it.value] : [])).sort((a, b) => age(b).localeCompare(age(a)));
  }

  sites(id: string): Promise<Result<string[], Refusal>> {
    return this.backend.ofElection(id, async (nation) =>
      sitesOf(await currentSummaries(this.backend, nation)),
    );
  }

  /** The sites of all elections, as last posted. */
  async allSites(): Promise<string[]> {
    const mailboxes = (await this.backend.store.registry.all()).map((id) => this.backend.store.mailbox(id));
    await Promise.all(mailboxes.map((mailbox) => mailbox.sync()));
    return sitesOf(mailboxes.flatMap(({ updates }) => updates.filter((it) => it !== undefined)));
  }

  /** Why a station at that site would wait for ever, if it would. */
  async warningsAt(site: string): Promise<string[]> {
    const sites = await this.allSites();
    if (sites.includes(site)) return [];
    const others =
      sites.length > 0
        ? ` Their sites are: ${sites.slice(0, 20).join(', ')}${sites.length > 20 ? ', …' : '.'}`
        : '';
    return [
      `No count has a box at the site ${JSON.stringify(site)}, so a station there gets no work until one does.${others}`,
    ];
  }

  attention(id: string): Promise<Result<AttentionItem[], Refusal>> {
    return this.backend.ofElection(id, async (found) => {
      const { nation, districts, failure } = await this.standing(found);
      const stalls = districts.map(() => new Array<Stall>());
      for (const it of (await findStalls(this.backend, nation, districts, failure)).all)
        stalls[it.district].push(it);
      const items = await mapInTurn([...districts.entries()], 4, async ([place, summary]) => {
        const outside = stalls[place].flatMap((it) => ('obstacle' in it ? it.obstacle : []));
        const inLog =
          summary.attention + stalls[place].length > outside.length
            ? await this.obstacles(nation, place, stalls[place], failure)
            : [];
        const namesIn = ({ contest }: Obstacle): string[] =>
          (summary.further.find(({ id }) => id === contest) ?? summary).candidates.map(({ name }) => name);
        return [...inLog, ...outside].map((it) => listed(it, summary.id, namesIn(it)));
      });
      const surprises = await SurpriseCache.of(this.backend, id).forList(nation, districts);
      return [...items.flat(), ...listedSurprises(districts, surprises)];
    });
  }

  /** A log that cannot be read has none to show: its failure is on the list. */
  private obstacles(
    nation: NationCount,
    place: number,
    stalls: readonly Stall[],
    failure?: string,
  ): Promise<Obstacle[]> {
    const look = (count: DistrictCount): Obstacle[] => [
      ...obstaclesIn(count),
      ...stalls.flatMap((it) => {
        const inspection = 'loneEntry' in it && count.custody.inspections.at(it.loneEntry);
        if (!inspection || !count.custody.out.has(inspection)) return [];
        return {
          kind: 'lone-entry',
          site: it.site,
          busy: it.busy,
          ...entriesOf(count, inspection.piece),
        } as const;
      }),
    ];
    return this.backend.store.logs
      .district(nation, place)
      .read(look)
      .catch((error: unknown) => {
        if (failure === undefined || isOutage(error)) throw error;
        return [];
      });
  }

  /** An election with a damaged log shows what was last posted of it, and why that is all. */
  private async standing(found: NationCount): Promise<Standing> {
    const { store } = this.backend;
    const mailbox = store.mailbox(found.id);
    // A master that is out of reach matters only if it has one of these logs, and then reading that one fails.
    const probed = store.health.whyReadOnly().catch(() => undefined);
    let refused: string | undefined;
    try {
      const seen = await settleNation(this.backend, found.id).catch((error: unknown) => {
        refused = whyReadOnly(error);
        if (refused === undefined) throw error;
        return replicatedNation(this.backend, found.id);
      });
      refused ??= await probed;
      return {
        ...seen,
        failure: refused ?? mailbox.failure ?? undefined,
        ...(refused && { readOnly: true }),
      };
    } catch (error) {
      const districts = mailbox.updates.filter((it) => it !== undefined);
      if (isOutage(error) || districts.length < found.districts.length) throw error;
      return { nation: withoutStaleMilestones(found, districts), districts, failure: messageOf(error) };
    }
  }
}

/** One election that cannot be read must not hide the others. */
function unreadable(id: string, error: unknown): ListedElection {
  if (isOutage(error)) throw error;
  return { id, name: id, state: 'unreadable', outcome: null, failure: messageOf(error) };
}
