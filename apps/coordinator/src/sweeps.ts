import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import type { NationCount } from '#count';
import type { Step } from '#queues';
import { Backend, currentReports, isReport, mapInTurn, restoreJobs, SWEEP_MS } from '#service';
import { DistrictSteps } from './district-steps';
import { NationalSteps } from './national-steps';

const TICK_MS = 500;
/** Between the sweeps of an election that has nothing to do. */
const REST_MS = 30_000;

/** Makes the board and the queues again from the logs, and so mends whatever a crash left half done. */
@Injectable()
export class Sweeps implements OnApplicationBootstrap, OnModuleDestroy {
  private timer: NodeJS.Timeout | undefined;
  private ticking = false;

  constructor(
    private readonly backend: Backend,
    private readonly districts: DistrictSteps,
    private readonly nation: NationalSteps,
  ) {}

  async onApplicationBootstrap(): Promise<void> {
    await this.backend.store.presence.noteCoordinator();
    this.timer = setInterval(() => {
      if (this.ticking) return;
      this.ticking = true;
      this.backend.chores.add(this.tick().finally(() => (this.ticking = false)));
    }, TICK_MS);
  }

  onModuleDestroy(): void {
    clearInterval(this.timer);
  }

  async run(nation: NationCount): Promise<void> {
    const { store } = this.backend;
    const board = store.board(nation.id);
    await store.registry.sweepIn(nation.id, SWEEP_MS);
    const current = await currentReports(this.backend, nation);
    const stale = [...current.keys()].filter((district) => !isReport(current[district]));
    await this.districts.run(nation, [
      ...stale,
      ...this.districts.openOrders(nation).map((order) => order.district),
    ]);
    await this.replaceOrphans(nation, stale);

    const busy = [...board.reports.keys()].filter((district) =>
      board.reports[district]?.sites.some(({ out }) => out > 0),
    );
    await mapInTurn(busy, 8, (district) => restoreJobs(this.backend, nation, district));
    await this.nation.countStations();
    await this.nation.run(nation, true);
    if (board.failure !== null) await board.postFailure(null);
    const hasUnclaimed = board.reports.some((report) => report?.sites.some(({ out, held }) => out > held));
    if (!hasUnclaimed && nation.state !== 'counting') await this.rest(nation);
  }

  /** A failover can lose the end of a log and keep a report that was made from it. */
  private async replaceOrphans(nation: NationCount, districts: readonly number[]): Promise<void> {
    const { store } = this.backend;
    const posted = districts.map((district) => store.board(nation.id).reports[district]?.head.length ?? 0);
    const lengths = await Promise.all(
      districts.map((district) => store.logs.raw(nation.id, district).length()),
    );
    const orphaned = districts.filter((_, place) => posted[place] > lengths[place]);
    if (orphaned.length > 0) await this.districts.run(nation, orphaned, true);
  }

  private async rest({ id }: NationCount): Promise<void> {
    const { registry, logs } = this.backend.store;
    await registry.sweepIn(id, REST_MS);
    // A command may have come in during the sweep.
    if (await logs.nation(id).read(({ state }) => state === 'counting')) await registry.sweepIn(id, 0);
  }

  private async tick(): Promise<void> {
    const { store, queues } = this.backend;
    await store.presence.noteCoordinator();
    await queues.wake((await store.registry.due(0)).map((election): Step => ({ kind: 'sweep', election })));
    for (const { election, districts } of await store.registry.oldDrafts()) {
      await store.purge(election, districts);
      await store.registry.forgetDraft(election);
    }
  }
}
