import type { BoxDocument, Milestone, WeightText } from '#election';
import type { Figures } from './inspections';

/**
 * `POST /v1/elections/:id/ACTION`, with the other fields and an optional `reason` as its body.
 * The answer is the status document.
 */
export type ElectionCommand =
  | { readonly action: 'pause' | 'resume' | 'cancel' }
  | { readonly action: 'stop-at'; readonly stopAt: Milestone };

/**
 * `POST /v1/elections/:id/districts/:district/ACTION`, with the other fields and a `reason` as its body.
 * The answer is the district's status. `first` names one inspection of a box that was counted in several.
 */
export type DistrictCommand =
  /** The box cannot be found: its ballots stay in `left`, and nobody is sent for it. */
  | { readonly action: 'missing'; readonly box: string }
  /** The box is there after all, at its listed size. */
  | { readonly action: 'found'; readonly box: string }
  /** Its uncounted and disputed ballots will never be counted, and leave `left`. */
  | { readonly action: 'write-off'; readonly box: string }
  | { readonly action: 'resize'; readonly box: string; readonly ballots: number }
  /** A late box. Its weight comes out of `reserve`, as far as that goes. */
  | { readonly action: 'add-box'; readonly box: BoxDocument }
  | { readonly action: 'close-reserve' }
  /** Says what some or all of a box's disputed ballots are. */
  | ({ readonly action: 'rule'; readonly box: string } & Omit<Figures, 'disputed'>)
  /** Takes the box out of the tally, or drops two entries that differ, and has it counted again. */
  | { readonly action: 'recount'; readonly box: string; readonly first?: number }
  /** Replaces the figures of a counted box, or of two entries that differ. `ballots` states another size. */
  | ({
      readonly action: 'correct';
      readonly box: string;
      readonly first?: number;
      readonly ballots?: number;
    } & Figures)
  /** Accepts one of two entries that differ. */
  | { readonly action: 'choose'; readonly box: string; readonly first?: number; readonly entry: 1 | 2 }
  /** Records who got the seats that nobody won. */
  | { readonly action: 'fill'; readonly winner: string; readonly method: 'lot' | 'run-off' }
  /** Moves counted weight from a pool to names, listed or new. */
  | { readonly action: 'split'; readonly pool: string; readonly into: readonly PoolShare[] };

export interface PoolShare {
  readonly name: string;
  readonly party?: string;
  readonly votes: WeightText;
}

export interface Entry extends Required<Figures> {
  /** The station's name. */
  readonly station: string;
}

/** One item of `GET /v1/elections/:id/attention`, the supervisor's list. */
export type AttentionItem = { readonly district: string; readonly candidates: readonly string[] } & (
  | {
      readonly kind: 'difference';
      readonly box: string;
      readonly first: number;
      readonly ballots: number;
      readonly entries: readonly Entry[];
    }
  | { readonly kind: 'disputed'; readonly box: string; readonly ballots: number }
  | {
      readonly kind: 'missing';
      readonly box: string;
      readonly ballots: number;
      readonly by: string;
      readonly note?: string;
    }
  | {
      readonly kind: 'size';
      readonly box: string;
      readonly ballots: number;
      readonly found: number;
      readonly by: string;
      readonly note?: string;
    }
  | { readonly kind: 'split'; readonly pool: string; readonly votes: string }
  /** Every box is counted, and only the reserve keeps the district open. */
  | { readonly kind: 'reserve'; readonly reserve: string }
  /** Nobody won: a lot or run-off is to be recorded, among `eligible`. */
  | { readonly kind: 'unfilled'; readonly eligible: readonly string[] }
);
