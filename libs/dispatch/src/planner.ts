import {
  isDecided,
  type BoxBefore,
  type ContestCount,
  type DistrictCount,
  type Follower,
  type Readings,
} from '#count';
import { certify, ruleOf, type Json, type Milestone } from '#election';
import { asListed, createStrategy, type Plan, type Strategy } from '#strategy';
import type { Demand } from './allowance';
import { Carriers, type FurtherWork } from './further-work';

/** Keeps a strategy for each of a district's contests in step with its log. After a proof, it is the listed order. */
export class Planner implements Follower {
  private strategies: Strategy[];
  /** Of the open contests. */
  private carriers: Carriers | null = null;
  private advice: Json | undefined;
  /** The last word of the own contest's strategy, once that is proved. */
  private final: { readonly outlook: Json } | null = null;

  /** Before any event is applied, or its choices would depend on when it joined. */
  constructor(private readonly count: DistrictCount) {
    this.strategies = count.contests.map((it) => this.create(it));
    count.follower = this;
  }

  static of(count: DistrictCount): Planner {
    if (count.follower instanceof Planner) return count.follower;
    throw new Error(`District ${count.id} was folded without a planner`);
  }

  /**
   * A box for the open contests; failing that, for a full count. A box can stay shut only if all of them can do
   * without it, so the one that can do without least chooses, unless the district's own is to come first.
   */
  next(site: string, stopAt: Milestone = 'districts', ownFirst = false): number | null {
    const open = this.open().filter(({ place }) => place === 0 || stopAt !== 'national');
    const choosers = open.map((contest) => {
      const strategy = this.strategyFor(contest);
      return { strategy, saving: ownFirst && contest.place === 0 ? -1 : (strategy.workload?.().saving ?? 0) };
    });
    for (const { strategy } of choosers.sort((a, b) => a.saving - b.saving)) {
      const box = strategy.next(site);
      if (box !== null) return box;
    }
    return stopAt === 'full' ? this.strategies[0].next(site) : null;
  }

  demand(): Demand {
    const wanted = this.strategies[0].workload?.().wanted;
    return { proved: isDecided(this.count.contest), wanted, furtherWork: this.furtherWork() };
  }

  /** Only while a further contest is open. */
  private furtherWork(): FurtherWork | undefined {
    const open = this.count.contests.length > 1 ? this.open() : [];
    if (open.every(({ place }) => place === 0)) return undefined;
    // A quorum can settle a contest with no word to its follower, but nothing reopens one so.
    if (this.carriers?.contests.length !== open.length) this.carriers = new Carriers(open);
    const { ballots } = this.count.custody.sums;
    return this.carriers.work((it) => this.strategyFor(it).workload?.().wanted ?? ballots);
  }

  plan(): Plan | null {
    return this.strategies[0].plan?.() ?? null;
  }

  outlook(): Json {
    return this.final ? this.final.outlook : (this.strategies[0].outlook?.() ?? null);
  }

  sent(box: number, ballots: number): void {
    this.carriers?.refresh(box);
    for (const contest of this.count.contests)
      if (contest.carries(box)) this.strategies[contest.place].sent?.(box, ballots);
  }

  counted(box: number, ballots: number, readings: Readings): void {
    this.carriers?.refresh(box);
    readings.forEach(
      (it, place) => it && this.strategies[place].counted?.(box, ballots - it.marks.disputed, it.marks.votes),
    );
  }

  revised(before: readonly (readonly BoxBefore[])[]): void {
    for (const { box } of before[0]) this.carriers?.refresh(box);
    for (const contest of this.count.contests) {
      const strategy = this.strategies[contest.place];
      if (strategy.revised) strategy.revised(before[contest.place]);
      else this.strategies[contest.place] = this.create(contest);
    }
  }

  advised(advice: Json): void {
    this.advice = advice;
    this.strategies[0].advise?.(advice);
  }

  changed(): void {
    this.final = this.count.contest.proved && (this.final ?? { outlook: this.outlook() });
    this.strategies = this.count.contests.map((it) => this.create(it));
    this.carriers = null;
  }

  private open(): ContestCount[] {
    return this.count.contests.filter((it) => !isDecided(it));
  }

  private create(contest: ContestCount): Strategy {
    if (contest.proved) return asListed(contest);
    const { strategy: name } = this.count.settings;
    // The paper's strategies know no candidate who cannot win.
    const isUnfit = contest.withdrawn && ruleOf(contest).strategies.includes(name);
    const strategy = createStrategy(isUnfit ? 'guided' : name, contest);
    if (contest.place === 0 && this.advice !== undefined) strategy.advise?.(this.advice);
    return strategy;
  }

  /** While only a pool is in the way, a strategy may see nothing left to prove. More ballots can still do it. */
  private strategyFor(contest: ContestCount): Strategy {
    const awaitsSplit =
      contest.pools.places.length > 0 && certify(contest, contest.standing).kind === 'split';
    return awaitsSplit ? asListed(contest) : this.strategies[contest.place];
  }
}

export function attachPlanner(count: DistrictCount): void {
  new Planner(count);
}
