import type { Whole } from '#election';
import type { OnContest } from './commands';

/** The mistake that would explain a box's figures. */
export type Suspected = {
  /** Those that it is about, each beside its forecast. In a ranked contest, first preferences. */
  readonly figures: readonly { readonly name: string; readonly entered: Whole; readonly expected: number }[];
} & (
  | { readonly mistake: 'swap' }
  | { readonly mistake: 'digit'; readonly meant: Whole }
  /** The sheet of the `other` box, which may have the very `same` votes. */
  | { readonly mistake: 'sheet'; readonly other: string; readonly same: boolean }
);

/** Figures that look mistaken. They are on the supervisor's list, but count like any others and hold nothing up. */
export type Surprise = OnContest &
  Suspected & {
    readonly kind: 'surprise';
    readonly box: string;
    readonly ballots: Whole;
    /** The contest is proved, and would not be so with the mistake undone. */
    readonly decisive: boolean;
    /** Candidates added since the box was counted: `confirm` also says that it holds no votes of theirs. */
    readonly added?: readonly string[];
  };

export interface SurpriseNumbers {
  readonly listed: Whole;
  /** Those that a proof rests on. */
  readonly decisive: Whole;
}

/** What to tell whoever is about to make a result official: afterwards, a correction takes an unlocking. */
export function beforeLocking({ surprises }: { readonly surprises?: SurpriseNumbers }): string[] {
  return surprises?.decisive
    ? [
        "A proof rests on figures that look mistaken, and that nobody has confirmed: see the supervisor's list.",
      ]
    : [];
}
