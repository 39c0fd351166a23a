import type { BoxDocument, Milestone, WeightText, Whole } from '#election';
import type { BoxProblem, ContestFigures, Figures } from './inspections';
import type { DistrictStatus } from './status';

/**
 * `POST /v1/elections/:id/ACTION`, with the other fields and an optional `reason` as its body.
 * The answer is the status document.
 */
export type ElectionCommand =
  | { readonly action: 'pause' | 'resume' | 'cancel' }
  | { readonly action: 'stop-at'; readonly stopAt: Milestone }
  /** Makes a finished count's result official. With `force`, even while stations hold boxes, whose results are then refused. */
  | { readonly action: 'lock'; readonly force?: boolean }
  /** It needs a reason, which the proof shows from then on. */
  | { readonly action: 'unlock' };

/**
 * `POST /v1/elections/:id/districts/:district/ACTION`, with the other fields and a `reason` as its body.
 * The answer is the district's status. `first` names one inspection of a box that was counted in several.
 */
export type DistrictCommand =
  /** The box cannot be found: its ballots stay in `left`, and nobody is sent for it. */
  | { readonly action: 'missing'; readonly box: string }
  /**
   * Dismisses the box's reports of one `problem`: by default that it is lost, or else of a name, or else of a
   * size. `missing` covers a write-off. With no `problem`, it undoes an annulment.
   * A `name`, with its `contest`, picks one among several that are unlisted.
   */
  | ({ readonly action: 'found'; readonly box: string } & Partial<
      Pick<BoxProblem, 'problem' | 'name' | 'contest'>
    >)
  /** Its uncounted and disputed ballots will never be counted, and leave `left`. */
  | { readonly action: 'write-off'; readonly box: string }
  | { readonly action: 'resize'; readonly box: string; readonly ballots: Whole }
  /** A late box. What it holds comes out of `reserve`, as far as that goes. It carries all `contests` by default. */
  | { readonly action: 'add-box'; readonly box: BoxDocument; readonly contests?: readonly string[] }
  | { readonly action: 'close-reserve' }
  /** The weight that may still arrive, from now on. */
  | { readonly action: 'set-reserve'; readonly reserve: WeightText }
  | ({ readonly action: 'add-candidate'; readonly name: string; readonly party?: string } & OnContest)
  /** Its former name stays good for it, so that figures on their way still fit. */
  | ({ readonly action: 'rename-candidate'; readonly name: string; readonly to: string } & OnContest)
  | ({ readonly action: 'set-party'; readonly name: string; readonly party: string } & OnContest)
  /** The candidate cannot win, or can again. Their votes stay in the base, and rankings pass on. */
  | ({ readonly action: 'withdraw' | 'reinstate'; readonly name: string } & OnContest)
  /** Its former id stays good for it. */
  | { readonly action: 'rename-box'; readonly box: string; readonly to: string }
  | { readonly action: 'move'; readonly box: string; readonly site: string }
  /** Takes a counted box out of the count. For one that is annulled, it dismisses the reports that came since. */
  | { readonly action: 'annul'; readonly box: string }
  /** This district goes on to the full count, whatever the election's `stopAt`; or with `undo`, no longer. */
  | { readonly action: 'count-all'; readonly undo?: boolean }
  /** The box's figures stand, though they are a surprise, or a candidate was added since. */
  | { readonly action: 'confirm'; readonly box: string }
  /** Says what some or all of a box's disputed ballots are. */
  | ({ readonly action: 'rule'; readonly box: string } & Omit<ContestFigures, 'disputed'> & OnContest)
  /** Takes the box out of the tally, or drops its entries, and has it counted again. */
  | { readonly action: 'recount'; readonly box: string; readonly first?: Whole }
  /** Replaces the figures of a counted box, or its entries. `ballots` states another size. Contests left out keep theirs. */
  | ({
      readonly action: 'correct';
      readonly box: string;
      readonly first?: Whole;
    } & Figures)
  /** Accepts one of two entries that differ, or a first entry that has no second. */
  | { readonly action: 'choose'; readonly box: string; readonly first?: Whole; readonly entry: 1 | 2 }
  /** Records who got the seats that nobody won. */
  | ({
      readonly action: 'fill';
      readonly winner?: string;
      readonly winners?: readonly string[];
      readonly method: 'lot' | 'run-off';
    } & OnContest)
  /** Moves counted weight from a pool to names, listed or new. */
  | ({ readonly action: 'split'; readonly pool: string; readonly into: readonly PoolShare[] } & OnContest);

export interface OnContest {
  /** A further contest's id; by default the district's own. */
  readonly contest?: string;
}

export interface PoolShare {
  readonly name: string;
  readonly party?: string;
  readonly votes: WeightText;
}

/** The body of `POST /v1/elections/:id/districts/:district/commands`: all of them, or none. */
export interface CommandBatch {
  readonly reason: string;
  readonly commands: readonly DistrictCommand[];
  readonly dryRun?: boolean;
}

/** The answer to a dry run: the district as it would be. */
export interface DryRun extends DistrictStatus {
  /** Each outcome that would be announced or overturned, in words. Empty if there is none. */
  readonly effects: readonly string[];
}

/** The answer of `POST /v1/elections`. */
export interface Started {
  readonly id: string;
  readonly warnings?: readonly string[];
}
