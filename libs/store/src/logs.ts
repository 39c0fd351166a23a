import type { LogName } from '#audit';
import {
  applyToDistrict,
  applyToNation,
  NationCount,
  openDistrict,
  type Created,
  type DistrictCount,
  type DistrictEvent,
  type NationEvent,
  type Opened,
} from '#count';
import type { Clock } from './clock';
import type { Client } from './connection';
import { FoldedLog } from './folded-log';
import { RedisLog } from './redis-log';
import type { Replicas } from './replicas';

export type NationLog = FoldedLog<Created, NationCount, NationEvent>;
export type DistrictLog = FoldedLog<Opened, DistrictCount, DistrictEvent>;
/** Called with each district before any event is applied to it. */
export type OnOpen = (count: DistrictCount) => void;

const IDLE_MS = 10 * 60_000;
/** Boxes and inspections that a process keeps in memory before it lets go of districts with no job out. */
const ROOM = 400_000;

/** The logs of all elections, and the states of those in use. */
export class Logs {
  private readonly nations = new Map<string, NationLog>();
  private readonly districts = new Map<string, DistrictLog>();
  private untilMeasuring = 0;

  constructor(
    private readonly client: Client,
    private readonly clock: Clock,
    private readonly replicas: Replicas,
    private readonly onOpen?: OnOpen,
  ) {}

  raw(election: string, name: LogName): RedisLog {
    return new RedisLog(this.client, this.replicas, election, name);
  }

  nation(election: string): NationLog {
    let log = this.nations.get(election);
    if (!log) {
      const open = (first: Created & { at: string }): NationCount => new NationCount(first, first.at);
      log = new FoldedLog(this.raw(election, 'election'), this.clock, { open, apply: applyToNation });
      this.nations.set(election, log);
    }
    return log;
  }

  district(nation: NationCount, place: number): DistrictLog {
    const key = `${nation.id}.${place}`;
    let log = this.districts.get(key);
    if (!log) {
      // Measuring goes through all of them, so it is done once they have grown by a sixteenth.
      if (this.untilMeasuring-- <= 0) {
        this.makeRoom();
        this.untilMeasuring = this.districts.size >> 4;
      }
      this.districts.set(key, (log = this.ownFold(nation, place, this.onOpen)));
    }
    return log;
  }

  forget(election: string, place: number): void {
    this.districts.delete(`${election}.${place}`);
  }

  /** A fold that nobody else sees, for one who wants to try things out on its state. */
  ownFold(nation: NationCount, place: number, onOpen?: OnOpen): DistrictLog {
    const open = (first: Opened): DistrictCount => {
      const count = openDistrict(nation.settings, first);
      onOpen?.(count);
      return count;
    };
    return new FoldedLog(this.raw(nation.id, place), this.clock, {
      open,
      apply: (count, event: DistrictEvent, { length, hash, at }) =>
        applyToDistrict(count, event, { length, hash }, at),
    });
  }

  forgetIdle(): void {
    for (const logs of [this.nations, this.districts]) {
      for (const [key, log] of logs) if (performance.now() - log.lastUsed > IDLE_MS) logs.delete(key);
    }
  }

  /** Those used longest ago go first. */
  private makeRoom(): void {
    const size = (count: DistrictCount | null): number =>
      count ? count.custody.boxes.length + count.custody.inspections.length : 0;
    let used = 0;
    for (const log of this.districts.values()) used += size(log.resting);
    if (used <= ROOM) return;
    const spare = [...this.districts].filter(([, log]) => log.resting?.custody.out.size === 0);
    for (const [key, log] of spare.sort(([, a], [, b]) => a.lastUsed - b.lastUsed)) {
      if (used <= 0.9 * ROOM) return;
      used -= size(log.resting);
      this.districts.delete(key);
    }
  }
}
