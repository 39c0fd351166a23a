import type { DistrictCount, Follower } from '#count';
import { certify, type Json } from '#election';
import { asListed, createStrategy, type Plan, type Strategy } from '#strategy';

/** Keeps a district's strategy in step with its log. After the proof, a full count goes in listed order. */
export class Planner implements Follower {
  private strategy: Strategy;
  private advice: Json | undefined;
  /** The strategy's last word, once the district is proved. */
  private final: { readonly outlook: Json } | null = null;

  /** Before any event is applied, or its choices would depend on when it joined. */
  constructor(private readonly count: DistrictCount) {
    this.strategy = createStrategy(count.settings.strategy, count.contest);
    count.follower = this;
  }

  static of(count: DistrictCount): Planner {
    if (count.follower instanceof Planner) return count.follower;
    throw new Error(`District ${count.id} was folded without a planner`);
  }

  next(site: string): number | null {
    const { contest } = this.count;
    // While only a pool is in the way, a strategy may see nothing left to prove. More ballots can still do it.
    if (contest.pools.places.length === 0 || certify(contest, contest.standing).kind !== 'split')
      return this.strategy.next(site);
    return asListed(contest).next(site);
  }

  plan(): Plan | null {
    return this.strategy.plan?.() ?? null;
  }

  outlook(): Json {
    return this.final ? this.final.outlook : (this.strategy.outlook?.() ?? null);
  }

  sent(box: number, ballots: number): void {
    this.strategy.sent?.(box, ballots);
  }

  counted(box: number, ballots: number, votes: readonly number[]): void {
    this.strategy.counted?.(box, ballots, votes);
  }

  advised(advice: Json): void {
    this.advice = advice;
    this.strategy.advise?.(advice);
  }

  changed(): void {
    const { count } = this;
    if (count.outcome) {
      this.final ??= { outlook: this.outlook() };
      this.strategy = asListed(count.contest);
      return;
    }
    this.final = null;
    this.strategy = createStrategy(count.settings.strategy, count.contest);
    if (this.advice !== undefined) this.strategy.advise?.(this.advice);
  }
}

export function attachPlanner(count: DistrictCount): void {
  new Planner(count);
}
