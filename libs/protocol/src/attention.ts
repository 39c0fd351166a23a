import type { Whole } from '#election';
import type { DistrictCommand, OnContest } from './commands';
import type { Figures } from './inspections';
import type { Surprise } from './surprises';

export interface Entry extends Figures {
  /** In a ranked contest, first preferences. */
  readonly votes: Readonly<Record<string, Whole>>;
  readonly blank: Whole;
  readonly invalid: Whole;
  readonly disputed: Whole;
  /** The station's name. */
  readonly station: string;
  /** Among a box's reports: it is of only a part of the box. */
  readonly partial?: true;
}

interface AboutBox {
  readonly box: string;
  readonly ballots: Whole;
}

interface Reported extends AboutBox {
  readonly by: string;
  readonly note?: string;
}

interface Entered extends AboutBox {
  readonly first: Whole;
  readonly entries: readonly Entry[];
}

/** Something that holds a count up, or a surprise. */
export type Obstacle = OnContest &
  (
    | ({ readonly kind: 'difference' } & Entered)
    /** A first entry, at a site with no other station to make the second, or with only `busy` ones for a long time. */
    | ({ readonly kind: 'lone-entry'; readonly site: string; readonly busy?: true } & Entered)
    /** Reports that do not fit the box or each other, with any figures of its stations. A `station` is then a source. */
    | ({ readonly kind: 'report'; readonly why: string; readonly entries: readonly Entry[] } & AboutBox)
    /** Reports that came for a box after it was annulled. */
    | ({ readonly kind: 'annulled-report'; readonly entries: readonly Entry[] } & AboutBox)
    | ({ readonly kind: 'disputed' } & AboutBox)
    | ({ readonly kind: 'missing' } & Reported)
    /** `most` is the box's bound, if it has one. `entries` are the reports that wait for the answer. */
    | ({
        readonly kind: 'size';
        readonly found: Whole;
        readonly most?: Whole;
        readonly entries?: readonly Entry[];
      } & Reported)
    /** The box holds votes for a name that is not listed. */
    | ({ readonly kind: 'unlisted'; readonly name: string } & Reported)
    /** The box was counted before these candidates were added. */
    | ({ readonly kind: 'unconfirmed'; readonly added: readonly string[] } & AboutBox)
    /** Stations keep giving the box back. */
    | ({ readonly kind: 'given-back'; readonly times: Whole } & Reported)
    /** A station has kept the box since that time, in ISO 8601, and the district has no other to send there. */
    | ({ readonly kind: 'long-held'; readonly since: string } & Reported)
    /** `names` are the candidates whose votes the pool may hold. */
    | {
        readonly kind: 'split';
        readonly pool: string;
        readonly votes: string;
        readonly names: readonly string[];
      }
    /** Every box is counted, and only the reserve keeps the district open. */
    | { readonly kind: 'reserve'; readonly reserve: string }
    /** A lot or run-off is to be recorded, of so many `winners` among `eligible`. */
    | { readonly kind: 'unfilled'; readonly eligible: readonly string[]; readonly winners: Whole }
    | Surprise
    | { readonly kind: 'no-station'; readonly site: string }
    | { readonly kind: 'no-coordinator' }
    | { readonly kind: 'failure'; readonly cause: string }
  );

/**
 * One item of `GET /v1/elections/:id/attention`, the supervisor's list. What holds up several districts is
 * listed once, under the first of them.
 */
export type AttentionItem = Obstacle & {
  readonly district: string;
  /** Of its `contest`. */
  readonly candidates: readonly string[];
  /** What is the matter, and what can be done about it, each in a sentence or two. */
  readonly what: string;
  readonly wayOut: string;
  /** The commands that `wayOut` speaks of. Absent where no command mends it. */
  readonly actions?: readonly DistrictCommand['action'][];
};
