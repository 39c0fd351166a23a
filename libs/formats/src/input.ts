import type { ElectionDocument, WeightText } from '#election';
import type { DistrictTerms, TableHints } from '#protocol';

export type InputFile = { readonly name: string; readonly bytes: Uint8Array };

/** What may come with a list of boxes or with results. */
export interface Companions {
  readonly earlier?: InputFile;
  readonly seats?: InputFile;
  /** Every district's reserve. */
  readonly reserve?: WeightText;
  readonly settings?: Partial<Omit<ElectionDocument, 'districts'>> & DistrictTerms;
  readonly hints?: TableHints;
}
