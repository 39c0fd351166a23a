import { fail, ok, parseElection, type ElectionDocument, type PastElection } from '#election';
import { isJson, readDocument, type ImportInput } from '../import-election';
import type { InputFile, Read, Told } from '../input';
import { formOfListing, type Listing } from '../listing';
import { Reader } from '../reader';
import type { Slate } from '../standing';
import { formOfRule, usualRuleFor } from '../terms';
import { readElectionJson } from '../text/election-json';
import { contentsFrom } from './contents';
import { readResultsDocument } from './results-document';
import { contentsInTable } from './table-contents';

export type ToldPast = PastElection & Omit<Told, 'mapping'> & Partial<Told>;

export function ruleIn({ file, settings }: ImportInput): unknown {
  const json = isJson(file) && readElectionJson(file.bytes);
  return (
    settings?.rule ?? (json && json.ok ? (json.value as Partial<ElectionDocument> | null)?.rule : undefined)
  );
}

/** Results decide the rule where nothing else does: rankings are for a run-off. */
export function settingsFor(
  input: ImportInput,
  rule: unknown,
  listing?: Listing | null,
): ImportInput['settings'] {
  return listing && rule === undefined
    ? { ...input.settings, rule: usualRuleFor(formOfListing(listing)) }
    : input.settings;
}

export function slatesIn({ districts, namesDistricts }: Listing): Slate[] {
  return districts.map(({ id, candidates }) => ({ district: namesDistricts ? id : undefined, candidates }));
}

/**
 * An election to recount, with its boxes, rules and priors from `input`, and only what the boxes hold from
 * `results`: a table or a results document. A manifest with no candidates takes the table's names.
 */
export async function readResultsFor(input: ImportInput, results: InputFile): Promise<Read<ToldPast>> {
  const reader = new Reader(input.hints);
  const rule = ruleIn(input);
  const json = isJson(results) ? readElectionJson(results.bytes) : null;
  if (json?.ok === false) return json;
  const listing = json ? null : await reader.listing(results, 'results', formOfRule(rule));
  if (!json && !listing) return fail(reader.faults());
  const document = await readDocument(reader, {
    ...input,
    settings: settingsFor(input, rule, listing),
    slates: listing ? () => slatesIn(listing) : undefined,
  });
  if (!document.ok) return document;
  const election = parseElection(document.value);
  if (!election.ok) return election;
  if (reader.faults().length > 0) return fail(reader.faults());
  const told = { document: document.value, ...reader.told };
  if (listing) {
    const contents = await contentsInTable(
      { file: results, hints: input.hints, listing, reader },
      election.value,
    );
    return contents.ok ? ok({ ...told, contents: contents.value }) : contents;
  }
  const source = readResultsDocument(json?.value, election.value);
  const held = source.ok ? contentsFrom(election.value, source.value) : source;
  return held.ok
    ? ok({ ...told, ...held.value, warnings: [...told.warnings, ...held.value.warnings] })
    : held;
}
