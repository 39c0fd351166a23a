import type { NationCount } from '#count';
import { ok, type Result } from '#election';
import { refuse, type Refusal } from '#protocol';
import { Queues } from '#queues';
import { createClient, NoSuchLog, Store, type Attendee, type OnOpen, type RedisAddress } from '#store';
import { Chores } from './chores';
import { isElectionId } from './ids';
import { StepRequests } from './step-requests';

/** Hears what the logs and metrics want to know. */
export interface Telemetry {
  /** Something failed that no caller waits for. A sweep makes up for it. */
  error(error: unknown): void;
  result?(kind: 'stored' | 'repeat' | 'refused'): void;
  leaseLost?(): void;
  /** The election's own log goes with it, so this is the only record. */
  deleted?(election: string, by: string): void;
  step?(kind: string, seconds: number): void;
}

export const NO_SUCH_ELECTION = refuse('not_found', 'There is no such election.');

/** A process's connections to the logs and the queues. */
export class Backend {
  readonly queues: Queues;
  readonly chores: Chores;
  readonly steps: StepRequests;

  private constructor(
    readonly store: Store,
    readonly telemetry: Telemetry,
  ) {
    this.queues = new Queues(createClient(store.address, 'wait'), (error) => telemetry.error(error));
    this.chores = new Chores((error) => telemetry.error(error));
    this.steps = new StepRequests(store, this.queues, this.chores);
  }

  static async open(address: RedisAddress, telemetry: Telemetry, onOpen?: OnOpen): Promise<Backend> {
    return new Backend(await Store.open(address, onOpen), telemetry);
  }

  /** Runs `use` with the election as its log has it now. */
  async withElection<T>(
    id: string,
    use: (nation: NationCount) => Promise<Result<T, Refusal>>,
  ): Promise<Result<T, Refusal>> {
    if (!isElectionId(id)) return NO_SUCH_ELECTION;
    try {
      return await use(await this.store.logs.nation(id).read((nation) => nation));
    } catch (error) {
      // A district's log that is gone while its election's is not is damage, and must be seen.
      const isDeleted =
        error instanceof NoSuchLog && (await this.store.logs.raw(id, 'election').length()) === 0;
      if (isDeleted) return NO_SUCH_ELECTION;
      throw error;
    }
  }

  /** For what cannot be refused once the election is found. */
  ofElection<T>(id: string, use: (nation: NationCount) => Promise<T>): Promise<Result<T, Refusal>> {
    return this.withElection(id, async (nation) => ok(await use(nation)));
  }

  /** Says that a station is live for so many more seconds. One that is new may have work waiting for it. */
  async keepPresent(station: Attendee, seconds: number): Promise<void> {
    if (await this.store.presence.stay(station, seconds)) this.steps.nation();
  }

  async close(): Promise<void> {
    await this.chores.done();
    await this.queues.close();
    this.store.close();
  }
}
