import { Injectable } from '@nestjs/common';
import type { NationCount } from '#count';
import { reportOf, stepDistrict, type Order, type Report } from '#dispatch';
import { Backend, changeDistrict, mapInTurn, postedRound, readDistrict } from '#service';

/** Districts are stepped each on its own log, so any coordinator can step any of them. */
@Injectable()
export class DistrictSteps {
  constructor(private readonly backend: Backend) {}

  /** The orders of the posted round that the board shows no answer to. */
  openOrders(nation: NationCount): Order[] {
    const board = this.backend.store.board(nation.id);
    return postedRound(board).orders.filter(
      (order) => (board.reports[order.district]?.round ?? 0) < order.round,
    );
  }

  /** Reads each district's new events, carries out its order if it has one, and posts its report. */
  async run(nation: NationCount, districts: Iterable<number>, force = false): Promise<void> {
    const { store } = this.backend;
    const orders = new Map(this.openOrders(nation).map((order) => [order.district, order]));
    const step = (district: number): Promise<Report> => {
      const order = orders.get(district);
      if (!order) return readDistrict(this.backend, nation, district, reportOf);
      return changeDistrict(this.backend, nation, district, (draft, head) => {
        stepDistrict(draft, nation, order);
        return reportOf(draft.count, head());
      });
    };
    // A first look folds a whole log. Taking many such one at a time leaves the process free to answer in between.
    const places = [...new Set(districts)];
    const atOnce = places.filter((district) => !store.logs.isFolded(nation, district)).length > 4 ? 1 : 64;
    const posts = await mapInTurn(
      places,
      atOnce,
      async (district) => [district, await step(district)] as const,
    );
    await store.board(nation.id).sync(posts, force);
  }
}
