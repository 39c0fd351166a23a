import type { DistrictCommand, OnContest } from '#protocol';
import { onContest, type Contest } from '../figures/contest';
import type { Typed } from '../figures/lines';

type Found = Extract<DistrictCommand, { action: 'found' }>;

/** A command that a button offers. Its dialog fills in the rest, and asks for the reason. */
export interface Offer {
  readonly label: string;
  readonly district: string;
  /** Those that its fields are about. */
  readonly contests: readonly Contest[];
  readonly command: DistrictCommand;
  /** More commands that go with it, and need no fields. */
  readonly others?: readonly DistrictCommand[];
  /** What it does, where that is not what its action usually does. */
  readonly meaning?: string;
  /** How many ballots its figures are expected to cover. */
  readonly ballots?: number;
  /** By contest, what its fields hold at first. */
  readonly start?: readonly Typed[];
  /** A contest can be left out, and then keeps its figures. */
  readonly mayKeep?: boolean;
  /** What a lot has to decide. */
  readonly draw?: { readonly among: readonly string[]; readonly winners: number };
  /** The candidates that it can be about. */
  readonly candidates?: readonly (OnContest & { readonly name: string; readonly party: string })[];
  /** The box may have been counted in several inspections, and the dialog asks which. */
  readonly inParts?: boolean;
}

/** By default it is about all contests of its district. */
export type Choice = Omit<Offer, 'district' | 'contests'> & Partial<Pick<Offer, 'contests'>>;

export const LATE_BOX: Choice = { label: 'Add a late box', command: { action: 'add-box', box: { id: '' } } };
export const CLOSE_RESERVE: Choice = { label: 'Close the reserve', command: { action: 'close-reserve' } };

export const setReserve = (reserve: string): Choice => ({
  label: 'Set the reserve',
  command: { action: 'set-reserve', reserve },
});
export const addCandidate = (label: string, name: string): Choice => ({
  label,
  command: { action: 'add-candidate', name },
});
export const writeOff = (box: string): Choice => ({
  label: 'Write off',
  command: { action: 'write-off', box },
});
export const restore = (box: string): Choice =>
  found(
    'Count it after all',
    { box },
    'The box is no longer annulled, and its figures are back in the count.',
  );
export const missing = (box: string): Choice => ({
  label: 'Report missing',
  command: { action: 'missing', box },
});
export const recount = (box: string, first?: number): Choice => ({
  label: 'Recount',
  command: { action: 'recount', box, first },
});
export const found = (label: string, report: Omit<Found, 'action'>, meaning?: string): Choice => ({
  label,
  command: { action: 'found', ...report },
  meaning,
});
export const resize = (box: string, ballots: number): Choice => ({
  label: 'Change its size',
  command: { action: 'resize', box, ballots },
});
export const rule = (box: string, contest: Contest, ballots: number): Choice => ({
  label: `Rule on disputed ballots${contest.further ? ` in ${contest.id}` : ''}`,
  command: { action: 'rule', box, ...onContest(contest) },
  contests: [contest],
  ballots,
});
