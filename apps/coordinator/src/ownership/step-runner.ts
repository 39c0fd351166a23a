import { Injectable } from '@nestjs/common';
import type { NationCount } from '#count';
import { messageOf } from '#election';
import { Backend } from '#service';
import { isOutage } from '#store';

export interface StepName {
  readonly election: string;
  readonly queue: string;
  readonly kind: 'districts' | 'sweep' | 'nation';
}

/** Times a step, and keeps an election whose steps fail from holding up the others. */
@Injectable()
export class StepRunner {
  /** Those whose last step here passed, so that no failure of theirs is posted. */
  private readonly sound = new Set<string>();

  constructor(private readonly backend: Backend) {}

  /** The next sweep tries a failed step again. Until one passes, the election's status says what is wrong. */
  async run(
    { election, queue, kind }: StepName,
    step: (nation: NationCount) => Promise<void>,
  ): Promise<void> {
    const { store, telemetry } = this.backend;
    const [key, started] = [`${election} ${queue}`, performance.now()];
    try {
      if (!(await this.backend.ofElection(election, step)).ok) this.sound.delete(key);
      else if (kind !== 'districts' && !this.sound.has(key)) {
        await store.mailbox(election).postFailure(queue, null);
        this.sound.add(key);
      }
    } catch (error) {
      if (isOutage(error)) return telemetry.error(error);
      telemetry.error(
        new Error(`A step of election ${election} failed: ${messageOf(error)}`, { cause: error }),
      );
      this.sound.delete(key);
      await store.mailbox(election).postFailure(queue, messageOf(error));
    } finally {
      telemetry.step?.(kind, (performance.now() - started) / 1000);
    }
  }

  /** Another coordinator may have posted failures meanwhile. */
  forget(): void {
    this.sound.clear();
  }
}
