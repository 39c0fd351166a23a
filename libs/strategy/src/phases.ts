import { BoxOrder } from './box-order';
import { byCostPer } from './ratio-order';
import type { Contest, Plan, Revision, Strategy, StrategyFactory } from './strategy';

/** How one phase chooses. If its order is fixed in advance, `ahead` gives what is left of it. */
export interface Chooser extends Pick<Strategy, 'next' | 'sent' | 'counted'> {
  revised(revisions: readonly Revision[]): void;
  ahead?(): number[];
}

export interface Phase {
  lasts(): boolean;
  /** Called when the phase begins, and not at all if it is over by then. */
  start(): Chooser;
}

/** Yields each phase at the moment that the one before it ends, so it can look at the tally of that moment. */
export type Algorithm = (contest: Contest) => Iterator<Phase, void>;

/** Cheapest first, for each unit of weight. */
export function cheapestWhile(contest: Contest, lasts: () => boolean): Phase {
  const start = (): Chooser => {
    const order = byCostPer(contest, () => 1);
    return new BoxOrder(contest, order);
  };
  return { lasts, start };
}

class Phases implements Strategy {
  protected round = 0;
  protected chooser: Chooser | null = null;
  private phase: Phase | null = null;
  private phases: Iterator<Phase, void>;
  private ended: Phase[] = [];

  constructor(
    private readonly contest: Contest,
    private readonly algorithm: Algorithm,
  ) {
    this.phases = algorithm(contest);
    this.advance();
  }

  next(site: string): number | null {
    return this.current().next(site);
  }

  sent(box: number, ballots: number): void {
    this.chooser?.sent?.(box, ballots);
  }

  counted(box: number, ballots: number, votes: readonly number[]): void {
    this.chooser?.counted?.(box, ballots, votes);
    this.advance();
  }

  revised(revisions: readonly Revision[]): void {
    // A corrected report can bring back a candidate who was out of the running.
    if (this.ended.some((phase) => phase.lasts()))
      [this.phases, this.phase, this.ended, this.round] = [this.algorithm(this.contest), null, [], 0];
    else this.chooser?.revised(revisions);
    this.advance();
  }

  /** The phases run out at the proof, or when a pool leads: then any order serves until it is split. */
  protected current(): Chooser {
    return (this.chooser ??= cheapestWhile(this.contest, () => true).start());
  }

  private advance(): void {
    if (this.round > 0 && (!this.phase || this.phase.lasts())) return;
    do {
      if (this.phase) this.ended.push(this.phase);
      this.phase = this.phases.next().value ?? null;
      this.round++;
    } while (this.phase && !this.phase.lasts());
    this.chooser = this.phase?.start() ?? null;
  }
}

class Rounds extends Phases {
  plan(): Plan | null {
    const boxes = this.current().ahead?.();
    return boxes ? { round: this.round, boxes } : null;
  }
}

export function inPhases(algorithm: Algorithm): StrategyFactory {
  return (contest) => new Phases(contest, algorithm);
}

/** For phases whose orders are all fixed in advance: each is published as a plan. */
export function inRounds(algorithm: Algorithm): StrategyFactory {
  return (contest) => new Rounds(contest, algorithm);
}
