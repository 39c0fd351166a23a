import { ownRace, type District, type Json, type Settings } from '#election';
import { ContestCount } from './contest/contest-count';
import type { Readings } from './custody/box-ledger';
import { Custody } from './custody/custody';
import type { Format1Books } from './format-1';
import type { BoxBefore } from './revision';

/** Hears of each change as the log is folded. The strategy listens; the count never asks it anything. */
export interface Follower {
  sent(box: number, ballots: number): void;
  counted(box: number, ballots: number, readings: Readings): void;
  /** By contest: boxes that have changed in another way, with no more open or in doubt than before. */
  revised(before: readonly (readonly BoxBefore[])[]): void;
  advised(advice: Json): void;
  /** Anything else happened to the boxes or the outcome. */
  changed(): void;
}

/** A district's state: a fold of its log. */
export class DistrictCount {
  readonly id: string;
  readonly custody: Custody;
  /** Its own, which is the first of `contests`. */
  readonly contest: ContestCount;
  readonly contests: readonly ContestCount[];
  weighted: boolean;
  /** It goes on to the full count, wherever the election stops. */
  countAll = false;
  /** The last line of its log that has figures, a problem or a command. */
  changedAt = 0;
  /** How many such lines it has. */
  changes = 0;

  /** The number of the last allowance that it has used. */
  round = 0;
  /** Between two commands of one step, where no outcome may be declared. */
  midStep = false;
  /** The requests that came with an idempotency key, by key. */
  readonly requests = new Map<string, string>();
  /** The supervisor's last command as `repeatKey` has it, if a repeat of that would have a second effect. */
  lastCommand: { readonly key: string; readonly action: string } | null = null;
  /** How many it has had. Nothing else changes its lists of boxes and candidates. */
  commands = 0;
  /** Kept for as long as the log is in format 1. */
  format1: Format1Books | null = null;
  follower: Follower | null = null;

  constructor(
    readonly settings: Settings,
    district: District,
  ) {
    const { id, seats, contests = [] } = district;
    this.id = id;
    this.weighted = settings.weighted;
    this.custody = new Custody(district, settings.jobSize, settings.entries);
    const own = { ...ownRace(settings, district), id, seats };
    this.contests = [own, ...contests].map(
      (contest, place) => new ContestCount(this.custody, place, contest),
    );
    [this.contest] = this.contests;
  }

  /** A further contest by its id, or with none the district's own. */
  contestNamed(id: string | undefined): ContestCount | undefined {
    return id === undefined ? this.contest : this.contests.find((it) => it.named.contest === id);
  }
}
