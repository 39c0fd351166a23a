import {
  attentionOf,
  borneOut,
  electionSummary,
  statusOf,
  sumOf,
  type DistrictSummary,
  type NationCount,
} from '#count';
import { messageOf, type Result } from '#election';
import type { AttentionItem, ElectionSummary, Refusal, Status } from '#protocol';
import { isOutage } from '#store';
import type { Backend } from './backend';
import { mapInTurn } from './map-in-turn';
import { currentSummaries, secondsSince, settleNation } from './summaries';

function sitesOf(districts: readonly DistrictSummary[]): string[] {
  return [...new Set(districts.flatMap(({ sites }) => sites.map(({ site }) => site)))];
}

/** What admins and observers see. Each view shows every result that was acknowledged before it was asked for. */
export class Views {
  constructor(private readonly backend: Backend) {}

  status(id: string): Promise<Result<Status, Refusal>> {
    return this.backend.ofElection(id, async (found) => {
      const { nation, districts, failure } = await this.standing(found);
      const live = await this.backend.store.presence.bySite();
      const liveStations = sumOf(sitesOf(districts), (site) => live.get(site) ?? 0);
      return { ...statusOf(nation, districts, { seconds: secondsSince(nation), liveStations }), failure };
    });
  }

  /** Newest first. */
  async list(): Promise<ElectionSummary[]> {
    const summarise = async (found: NationCount): Promise<ElectionSummary> => {
      const { nation, districts, failure } = await this.standing(found);
      return { ...electionSummary(nation, districts), failure };
    };
    const found = await mapInTurn(await this.backend.store.registry.all(), 8, (id) =>
      this.backend
        .ofElection(id, summarise)
        .catch((error: unknown) => ({ ok: true, value: unreadable(id, error) }) as const),
    );
    return found
      .flatMap((it) => (it.ok ? [it.value] : []))
      .sort((a, b) => b.createdAt.localeCompare(a.createdAt));
  }

  sites(id: string): Promise<Result<string[], Refusal>> {
    return this.backend.ofElection(id, async (nation) =>
      sitesOf(await currentSummaries(this.backend, nation)),
    );
  }

  /** The sites of all elections, as last posted. */
  async allSites(): Promise<string[]> {
    const boards = (await this.backend.store.registry.all()).map((id) => this.backend.store.board(id));
    await Promise.all(boards.map((board) => board.sync()));
    return sitesOf(boards.flatMap(({ reports }) => reports.filter((report) => report !== undefined)));
  }

  attention(id: string): Promise<Result<AttentionItem[], Refusal>> {
    return this.backend.ofElection(id, async (nation) => {
      const districts = await currentSummaries(this.backend, nation);
      const places = [...districts.keys()].filter((place) => districts[place].attention > 0);
      return (
        await mapInTurn(places, 4, (place) =>
          this.backend.store.logs.district(nation, place).read(attentionOf),
        )
      ).flat();
    });
  }

  /** An election with a damaged log shows what was last posted of it, and why that is all. */
  private async standing(
    found: NationCount,
  ): Promise<{ nation: NationCount; districts: DistrictSummary[]; failure?: string }> {
    const board = this.backend.store.board(found.id);
    try {
      return { ...(await settleNation(this.backend, found.id)), failure: board.failure ?? undefined };
    } catch (error) {
      const districts = board.reports.filter((report) => report !== undefined);
      if (isOutage(error) || districts.length < found.districts.length) throw error;
      return { nation: borneOut(found, districts), districts, failure: messageOf(error) };
    }
  }
}

/** One election that cannot be read must not hide the others. */
function unreadable(id: string, error: unknown): ElectionSummary {
  if (isOutage(error)) throw error;
  const ballots = { total: 0, inspected: 0 };
  const createdAt = new Date(0).toISOString();
  return {
    id,
    name: id,
    rule: 'plurality',
    state: 'paused',
    outcome: null,
    createdAt,
    ballots,
    failure: messageOf(error),
  };
}
