import {
  fail,
  LIMITS,
  ok,
  parseElection,
  USUAL_RULE,
  type CandidateDocument,
  type DistrictDocument,
  type ElectionDocument,
} from '#election';
import type { Seats } from './apply/seats';
import type { Companions, Read } from './input';
import type { ListedDistrict, Listing } from './listing';
import { priorsFrom } from './priors';
import type { Reader } from './reader';
import type { Remarks } from './report';
import { formOfRule, hasTerms, TERMS, withTerms } from './terms';
import { byName } from './text/names';
import { counted, listed, quoted } from './text/wording';

/** A district before its priors and seats. It holds no votes, so none can reach the document. */
export interface Draft {
  readonly district: DistrictDocument;
  /** Each box's id, and what another file may call it. */
  readonly namesOf: (box: number) => readonly string[];
}

export interface Extras {
  readonly earlier: Listing | null;
  readonly seats: readonly Seats[] | null;
}

export async function readExtras(
  reader: Reader,
  { earlier, seats, settings }: Companions,
  rule = settings?.rule,
): Promise<Extras> {
  return {
    earlier: earlier ? await reader.listing(earlier, 'results', formOfRule(rule)) : null,
    seats: seats ? await reader.seats(seats) : null,
  };
}

export function draftOf({ id, seats, candidates, boxes }: ListedDistrict): Draft {
  const district = {
    id,
    ...(seats === undefined ? {} : { seats }),
    candidates: candidates.map((it) => (it.party === undefined && !it.pool ? it.name : it)),
    boxes: boxes.map((box) => ({ id: box.id, ballots: box.ballots, ...box.details })),
  };
  return { district, namesOf: (box) => [boxes[box].id, ...(boxes[box].aliases ?? [])] };
}

const inFull = (it: string | CandidateDocument): CandidateDocument =>
  typeof it === 'string' ? { name: it } : it;

function withPriors(drafts: readonly Draft[], earlier: Listing, remarks: Remarks): DistrictDocument[] {
  const priorsOf = priorsFrom(earlier);
  const [newDistricts, newBoxes, newCandidates, unknown] = [0, 1, 2, 3].map((): string[] => []);
  let matched = 0;
  const districts = drafts.map(({ district, namesOf }) => {
    const found = priorsOf(
      district.id,
      district.candidates.map(inFull),
      district.boxes.map((_, box) => namesOf(box)),
    );
    if (!found) unknown.push(district.id);
    if (!found) return district;
    if (found.isNew) newDistricts.push(district.id);
    else for (const box of found.newBoxes) newBoxes.push(drafts.length > 1 ? `${district.id}: ${box}` : box);
    matched += district.boxes.length - found.newBoxes.length;
    newCandidates.push(...found.newCandidates);
    return {
      ...district,
      boxes: district.boxes.map((box, at) => (box.prior ? box : { ...box, prior: found.priors[at] })),
    };
  });
  const tell = (names: readonly string[], one: string, many: string, fate: string): void => {
    if (names.length > 0)
      remarks.note(`${counted(names.length, one, many)} ${fate}: ${listed(names, quoted, 5)}`);
  };
  remarks.note(`gives ${counted(matched, 'box', 'boxes')} a prior of their own`);
  tell(
    newBoxes,
    'new precinct',
    'new precincts',
    "without a prior of their own, given their district's shares",
  );
  tell(newDistricts, 'new district', 'new districts', "given the nation's shares");
  tell([...new Set(newCandidates)], 'new candidate', 'new candidates', 'given a small share');
  if (unknown.length > 0) {
    remarks.warn(
      `has no votes for the names or parties of ${listed(unknown, quoted, 5)}, whose boxes get no priors`,
    );
  } else if (matched === 0)
    remarks.warn('has none of the boxes by name, so the priors cannot tell them apart');
  return districts;
}

function withSeats(
  districts: readonly DistrictDocument[],
  seats: readonly Seats[],
  remarks: Remarks,
): DistrictDocument[] {
  const named = byName(seats, ({ district }) => [district]);
  const found = districts.map(({ id }) => named(id));
  const used = new Set(found);
  const missing = districts.filter((_, at) => !found[at]).map(({ id }) => id);
  const spare = seats.filter((it) => !used.has(it)).map(({ district }) => district);
  const lacks = `gives no seats to ${listed(missing, quoted)}`;
  const adds = `names ${listed(spare, quoted)}, which the election does not have`;
  // Both at once is a name spelled two ways, and seats decide who wins.
  if (missing.length > 0 && spare.length > 0) remarks.fault(`${lacks}, and ${adds}`);
  else if (missing.length > 0) remarks.warn(`${lacks}; a district has 1 unless told otherwise`);
  else if (spare.length > 0) remarks.warn(adds);
  return districts.map((district, at) => (found[at] ? { ...district, seats: found[at].seats } : district));
}

/** A setting that is `undefined` was not given, and leaves the document's own. */
export function givenSettings({ settings = {} }: Companions): Partial<ElectionDocument> {
  return Object.fromEntries(
    Object.entries(settings).filter(
      ([name, value]) => value !== undefined && name !== 'districts' && !TERMS.includes(name),
    ),
  );
}

/** The checked document, with its priors, seats and settings. */
export function complete(
  reader: Reader,
  input: Companions,
  { earlier, seats }: Extras,
  drafts: readonly Draft[] | null,
  own: Partial<ElectionDocument> = {},
): Read<ElectionDocument> {
  const { report } = reader;
  let districts = drafts?.map(({ district }) => district) ?? [];
  const cells = districts.reduce((sum, { boxes, candidates }) => sum + boxes.length * candidates.length, 0);
  if (drafts && earlier && cells <= LIMITS.priorCells)
    districts = withPriors(drafts, earlier, report.about(input.earlier!.name));
  if (drafts && hasTerms(input))
    districts = withTerms(districts, input.settings!, report.about('thresholds'));
  if (drafts && seats) districts = withSeats(districts, seats, report.about(input.seats!.name));
  const { reserve } = input;
  if (reserve !== undefined)
    districts = districts.map(({ boxes, ...district }) => ({ ...district, reserve, boxes }));
  const faults = reader.faults();
  if (faults.length > 0) return fail(faults);
  const document: ElectionDocument = { rule: USUAL_RULE, ...own, ...givenSettings(input), districts };
  const checked = parseElection(document);
  return checked.ok ? ok(document) : checked;
}
