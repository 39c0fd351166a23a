import type { ElectionDocument, Fault, Result, WeightText } from '#election';
import type { DistrictTerms, MappingFile, TableHints } from '#protocol';

export type InputFile = { readonly name: string; readonly bytes: Uint8Array };

export type Read<T> = Result<T, readonly Fault[]>;

/** How the files were understood. */
export interface Told {
  readonly mapping: MappingFile;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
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
