import type { DistrictDocument, ElectionDocument, WeightText } from '#election';
import type { TableHints } from '#protocol';

export type InputFile = { readonly name: string; readonly bytes: Uint8Array };

/** Settings that are given to every district. */
export interface DistrictTerms extends Pick<DistrictDocument, 'seats' | 'marks' | 'quorum' | 'minimum'> {
  /** Candidates' own, by name or party. */
  readonly thresholds?: Readonly<Record<string, string>>;
}

/** What may come with a list of boxes or with results. */
export interface Companions {
  readonly earlier?: InputFile;
  readonly seats?: InputFile;
  /** Every district's reserve. */
  readonly reserve?: WeightText;
  readonly settings?: Partial<Omit<ElectionDocument, 'districts'>> & DistrictTerms;
  readonly hints?: TableHints;
}
