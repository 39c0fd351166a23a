import { Injectable } from '@nestjs/common';
import { milestoneEvents, type NationCount } from '#count';
import { stepNation } from '#dispatch';
import type { Step } from '#queues';
import { Backend, postedReports, postedRound, settleNation } from '#service';
import { laneOf } from '#store';
import { DistrictSteps } from './district-steps';

/** So few districts are stepped here and now: that is quicker than waking another coordinator for them. */
const AT_HAND = 8;
/** After so many rounds the election goes to the back of the queue, so that others get their turn. */
const ROUNDS_A_JOB = 8;
const STAFFING_MS = 1_000;

@Injectable()
export class NationalSteps {
  /** The elections being stepped in this process, each with whether news came in meanwhile. */
  private readonly running = new Map<string, { again: boolean; trim: boolean }>();
  private staffing = { stations: new Map<string, number>(), at: 0 };

  constructor(
    private readonly backend: Backend,
    private readonly districts: DistrictSteps,
  ) {}

  async countStations(): Promise<void> {
    this.staffing = { stations: await this.backend.store.presence.bySite(), at: Date.now() };
  }

  /** Works from the board as last synced. `trim` lets it take back jobs whose stations have left. */
  async run(nation: NationCount, trim = false): Promise<void> {
    const running = this.running.get(nation.id);
    if (running) return void Object.assign(running, { again: true, trim: running.trim || trim });
    const turn = { again: true, trim };
    this.running.set(nation.id, turn);
    try {
      for (let rounds = 0; turn.again && rounds < ROUNDS_A_JOB; rounds++) {
        const mayTrim = turn.trim;
        Object.assign(turn, { again: false, trim: false });
        const now = rounds === 0 ? nation : await this.backend.store.logs.nation(nation.id).read((it) => it);
        if (await this.round(now, mayTrim)) turn.again = true;
      }
    } finally {
      this.running.delete(nation.id);
    }
    if (turn.again) await this.backend.queues.wake([{ kind: 'nation', election: nation.id }]);
  }

  /** Has districts stepped, here or by whichever coordinators are free. True if it is done on return. */
  async delegate(nation: NationCount, districts: readonly number[]): Promise<boolean> {
    if (districts.length <= AT_HAND) {
      await this.districts.run(nation, districts);
      return true;
    }
    const lanes = [...new Set(districts.map(laneOf))];
    await this.backend.queues.wake(
      lanes.map((lane): Step => ({ kind: 'districts', election: nation.id, lane })),
    );
    return false;
  }

  /** True if there is something new to look at. */
  private async round(known: NationCount, trim: boolean): Promise<boolean> {
    if (Date.now() - this.staffing.at > STAFFING_MS) await this.countStations();
    const board = this.backend.store.board(known.id);
    const posted = postedReports(board, known);
    if (!posted) return false;
    const isSettled = milestoneEvents(known, posted, 0).length === 0;
    const nation = isSettled ? known : (await settleNation(this.backend, known.id)).nation;
    // Taken together, since settling syncs the board.
    const [reports, last] = [isSettled ? posted : postedReports(board, nation), postedRound(board)];
    const round = reports && stepNation(nation, reports, last, { stations: this.staffing.stations, trim });
    if (!round) return false;
    if (await board.postRound(last.number, round)) {
      return this.delegate(
        nation,
        round.orders.map((order) => order.district),
      );
    }
    await board.sync();
    return true;
  }
}
