import type { District, Json, Settings } from '#election';
import { ContestCount } from './contest/contest-count';
import { Custody } from './custody/custody';
import type { Head } from './events';
import type { Format1Books } from './format-1';

/** Hears of each change as the log is folded. The strategy listens; the count never asks it anything. */
export interface Follower {
  sent(box: number, ballots: number): void;
  counted(box: number, ballots: number, votes: readonly number[]): void;
  advised(advice: Json): void;
  /** Anything else happened to the boxes or the outcome. */
  changed(): void;
}

/** A district's state: a fold of its log. */
export class DistrictCount {
  readonly id: string;
  readonly seats: number;
  readonly custody: Custody;
  readonly contest: ContestCount;
  weighted: boolean;

  /** As the log has it. `settle` keeps it equal to the certificate. */
  outcome: { readonly winner: string | null; readonly head: Head; lotLapsed?: true } | null = null;
  reopened = 0;
  /** The last round of the national step that it has answered. */
  round = 0;
  /** Between two commands of one step, where no outcome may be declared. */
  midStep = false;
  /** The requests that came with an idempotency key, by key. */
  readonly requests = new Map<string, string>();
  /** The supervisor's last command as `repeatKey` has it, if that was a ruling or a split. */
  lastAddition: string | null = null;
  /** Kept for as long as the log is in format 1. */
  format1: Format1Books | null = null;
  follower: Follower | null = null;

  constructor(
    readonly settings: Settings,
    district: District,
  ) {
    ({ id: this.id, seats: this.seats } = district);
    this.weighted = settings.weighted;
    this.custody = new Custody(district, settings.jobSize);
    this.contest = new ContestCount(this.custody, settings, district.candidates);
  }
}
