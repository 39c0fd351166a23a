import type { Tray } from './tray';

/** How a feeder stands after its turn. */
export type Fed =
  | { readonly state: 'empty' | 'busy' }
  /** `endless` will not get better by trying again. */
  | { readonly state: 'fault' | 'endless'; readonly cause: string };

/** Where the images come from. */
export interface Feeder {
  /** What the operator does with the sheets, as in "Load them in the feeder". */
  readonly instruction: string;
  /** Whether it waits for the operator's Enter, when there is an operator. */
  readonly onRequest: boolean;
  /** How long to leave it between turns otherwise. */
  readonly restMs: number;
  /**
   * Sets aside whatever was scanned before the operator was asked for these sheets, and says whether there was any.
   * `afterBox` also sets aside any paper in the scanner, as nobody has said that the last box left none.
   */
  clear(afterBox: boolean, signal: AbortSignal): Promise<boolean>;
  /** Adds to the tray the pages that are ready. `wanted` more would make the listed number of sheets. */
  feed(tray: Tray, wanted: number, signal: AbortSignal): Promise<Fed>;
}
