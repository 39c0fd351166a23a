import { surprisesIn, type DistrictCount, type DistrictSummary, type Head, type NationCount } from '#count';
import type { Surprise } from '#protocol';
import { isOutage } from '#store';
import type { Backend } from './backend';

/** In boxes of districts whose logs have moved on: what statuses may look through, at once and over time. */
const STATUS_BOXES = { atOnce: 20_000, eachSecond: 5_000 };
/** And what one reading of the supervisor's list may. */
const LIST_BOXES = 100_000;

interface Found {
  readonly hash: string;
  readonly surprises: readonly Surprise[];
}

/**
 * One election's surprises, worked out when somebody reads and kept until a district's log moves on. A result costs
 * nothing here. In a large election the districts take turns, so that watching never takes the time that counting needs.
 */
export class SurpriseCache {
  private static readonly all = new WeakMap<object, SurpriseCache>();
  private readonly found: (Found | undefined)[] = [];
  private next = 0;
  private allowance = { boxes: STATUS_BOXES.atOnce, at: Date.now() };

  private constructor(private readonly backend: Backend) {}

  /** It lasts as long as the process keeps the election's mailbox. */
  static of(backend: Backend, election: string): SurpriseCache {
    const mailbox = backend.store.mailbox(election);
    const cache = this.all.get(mailbox) ?? new SurpriseCache(backend);
    this.all.set(mailbox, cache);
    return cache;
  }

  forStatus(nation: NationCount, districts: readonly DistrictSummary[]): Promise<(readonly Surprise[])[]> {
    const { atOnce, eachSecond } = STATUS_BOXES;
    const earned = (Math.max(0, Date.now() - this.allowance.at) * eachSecond) / 1000;
    const boxes = Math.min(atOnce, this.allowance.boxes + earned);
    const due = this.due(districts, boxes);
    this.allowance = {
      boxes: due.reduce((left, it) => left - districts[it].boxes.total, boxes),
      at: Date.now(),
    };
    return this.refreshed(nation, due);
  }

  forList(nation: NationCount, districts: readonly DistrictSummary[]): Promise<(readonly Surprise[])[]> {
    return this.refreshed(nation, this.due(districts, LIST_BOXES));
  }

  /** The districts whose turn it is, until they have so many boxes. */
  private due(districts: readonly DistrictSummary[], boxes: number): number[] {
    const [due, first] = [new Array<number>(), this.next];
    for (let turn = 0, left = boxes; turn < districts.length && left > 0; turn++) {
      const place = (first + turn) % districts.length;
      const { head, ballots, boxes: own } = districts[place];
      if (ballots.inspected === 0) this.found[place] = undefined;
      else if (this.found[place]?.hash !== head.hash) {
        due.push(place);
        left -= own.total;
        this.next = place + 1;
      }
    }
    return due;
  }

  private async refreshed(nation: NationCount, due: readonly number[]): Promise<(readonly Surprise[])[]> {
    const look = (count: DistrictCount, { hash }: Head): Found => ({ hash, surprises: surprisesIn(count) });
    // A log that cannot be read has none to show, and must not hide the status: the count's own steps report it.
    const none = (error: unknown): undefined => {
      if (isOutage(error)) throw error;
    };
    for (const place of due)
      this.found[place] = await this.backend.store.logs.district(nation, place).read(look).catch(none);
    return nation.districts.map((_, place) => this.found[place]?.surprises ?? []);
  }
}
