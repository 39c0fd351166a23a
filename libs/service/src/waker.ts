import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Queues, Step } from '#queues';
import { laneOf, type Store } from '#store';
import type { Chores } from './chores';

/** An election with work to do is swept this often. */
export const SWEEP_MS = 2_000;

/** Wakes the coordinators. What comes in while one wake-up is on its way goes out together in the next. */
export class Waker {
  private stirred = new Map<string, { election: string; lane: number; districts: Set<number> }>();
  private hasNewStation = false;
  private sending = false;

  constructor(
    private readonly store: Store,
    private readonly queues: Queues,
    private readonly chores: Chores,
  ) {}

  district(election: string, district: number): void {
    const lane = laneOf(district);
    const key = `${election}.${lane}`;
    const entry = this.stirred.get(key) ?? { election, lane, districts: new Set<number>() };
    this.stirred.set(key, entry);
    entry.districts.add(district);
    this.send();
  }

  /** Every election that is counting may have a job for it. */
  newStation(): void {
    this.hasNewStation = true;
    this.send();
  }

  /** After a command or a new election. It also ends the long rest that an idle election's sweeps take. */
  election(election: string): void {
    const steps: Step[] = [
      { kind: 'nation', election },
      { kind: 'sweep', election },
    ];
    this.chores.add(this.store.registry.sweepIn(election, 0).then(() => this.queues.wake(steps)));
  }

  private send(): void {
    if (this.sending) return;
    this.sending = true;
    this.chores.add(this.sendAll());
  }

  private async sendAll(): Promise<void> {
    try {
      await nextTurn();
      while (this.stirred.size > 0 || this.hasNewStation) await this.sendWaiting();
    } finally {
      this.sending = false;
    }
  }

  private async sendWaiting(): Promise<void> {
    const lanes = [...this.stirred.values()];
    const counting = this.hasNewStation ? this.store.registry.due(2 * SWEEP_MS) : [];
    this.stirred = new Map();
    this.hasNewStation = false;
    const stirring = lanes.map(({ election, lane, districts }) =>
      this.store.board(election).stir(lane, [...districts]),
    );
    const [elections] = await Promise.all([counting, ...stirring]);
    await this.queues.wake([
      ...lanes.map(({ election, lane }): Step => ({ kind: 'districts', election, lane })),
      ...elections.map((election): Step => ({ kind: 'nation', election })),
    ]);
  }
}
