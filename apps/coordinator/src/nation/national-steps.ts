import { Injectable } from '@nestjs/common';
import { NATION_QUEUE } from '#queues';
import { Backend } from '#service';
import { Ownership } from '../ownership/ownership';
import { StepRunner } from '../ownership/step-runner';
import { ElectionSteps } from './election-steps';
import { Merged } from './merged';

/** Takes the national steps of all elections, while this coordinator owns their queue. */
@Injectable()
export class NationalSteps {
  private readonly elections = new Map<string, { readonly state: ElectionSteps; readonly steps: Merged }>();
  private stations: ReadonlyMap<string, number> | null = null;
  private readonly all = new Merged(() => this.stepActive());

  constructor(
    private readonly backend: Backend,
    private readonly ownership: Ownership,
    private readonly runner: StepRunner,
  ) {}

  /** `afresh` trusts nothing that it has read of the mailbox before. */
  run(election: string, afresh = false): Promise<void> {
    const { state, steps } = this.of(election);
    if (afresh) state.distrust();
    return steps.run();
  }

  /** Counts the stations again, and steps every election that has work to do. */
  runAll(): Promise<void> {
    return this.all.run();
  }

  forget(): void {
    this.keepOnly(new Set());
    this.stations = null;
    this.runner.forget();
  }

  /** One with a step under way stays: a second beside it would miss the updates that it takes from the mailbox. */
  keepOnly(elections: ReadonlySet<string>): void {
    for (const [election, { state, steps }] of this.elections) {
      if (elections.has(election)) continue;
      if (steps.isIdle) this.elections.delete(election);
      else state.distrust();
    }
  }

  private of(election: string): { readonly state: ElectionSteps; readonly steps: Merged } {
    const known = this.elections.get(election);
    if (known) return known;
    const state = new ElectionSteps(this.backend, election);
    const steps = new Merged(() =>
      this.runner.run({ election, queue: NATION_QUEUE, kind: 'nation' }, async () => {
        this.stations ??= await this.backend.store.presence.bySite();
        await state.step(this.stations, this.ownership.holdings.silent);
      }),
    );
    this.elections.set(election, { state, steps });
    return { state, steps };
  }

  private async stepActive(): Promise<void> {
    const { presence, registry } = this.backend.store;
    const [stations, active] = await Promise.all([presence.bySite(), registry.active()]);
    this.stations = stations;
    for (const election of active) this.of(election).state.isActive = true;
    await Promise.all(active.map((election) => this.run(election)));
  }
}
