import type { CandidateDocument } from '#election';
import type { ListedDistrict, Listing } from './listing';
import { earlierDistricts, nationalTotals } from './priors';
import type { Remarks } from './report';
import { byName } from './text/names';
import { counted, listed, quoted } from './text/wording';

/** Who stands in a district. A table that names no districts has one of these, without `district`. */
export interface Slate {
  readonly district?: string;
  readonly candidates: readonly CandidateDocument[];
}

/** Where a district's candidates may come from, the most trusted first. */
export interface CandidateSources {
  readonly list: readonly Slate[] | null;
  readonly everywhere: readonly CandidateDocument[] | null;
  readonly earlier: Listing | null;
}

/** A district that is new gets the parties that had at least this share of the nation's votes. */
const NATIONAL_SHARE = 0.01;
const GIVE = 'give them with --candidate-list (a table of district and candidate) or --candidates A,B';

function nationalCandidates(earlier: Listing): CandidateDocument[] {
  const totals = nationalTotals(earlier);
  const all = totals.reduce((sum, { votes }) => sum + votes, 0);
  return totals
    .filter(({ votes }) => votes >= NATIONAL_SHARE * all)
    .map(({ name, party, pool }) => (pool ? { name, pool } : { name: party ?? name }));
}

function fromList(
  districts: readonly ListedDistrict[],
  list: readonly Slate[],
  namesDistricts: boolean,
  remarks: Remarks,
): (Slate | undefined)[] {
  if (list.length === 1 && (list[0].district === undefined || !namesDistricts))
    return districts.map(() => list[0]);
  const named = byName(list, ({ district = '' }) => [district]);
  const found = districts.map(({ id }) => named(id));
  const used = new Set(found);
  const spare = list.filter((it) => !used.has(it)).map(({ district = '' }) => district);
  const missing = districts.filter((_, at) => !found[at]).map(({ id }) => id);
  const adds = `the list of candidates names ${listed(spare, quoted)}, which the boxes do not have`;
  // Both at once is a name spelled two ways.
  if (spare.length > 0 && missing.length > 0) remarks.fault(`${adds}, and lacks ${listed(missing, quoted)}`);
  else if (spare.length > 0) remarks.warn(adds);
  return found;
}

/** A candidate who is not listed can be neither counted nor the winner, so a borrowed list is a risk. */
function tellBorrowed(borrowed: readonly ListedDistrict[], remarks: Remarks): void {
  const alone = borrowed.filter(({ candidates }) => candidates.filter(({ pool }) => !pool).length < 2);
  if (alone.length > 0) {
    remarks.fault(
      `${listed(alone, ({ id }) => quoted(id))} had one candidate in the earlier election, who would win this one with no ballot counted; this election's candidates must be named: ${GIVE}`,
    );
  }
  const names = [...new Set(borrowed.flatMap(({ candidates }) => candidates.map(({ name }) => name)))];
  remarks.warn(
    `the candidates of ${counted(borrowed.length, 'district')} are borrowed from the earlier election: ${listed(names, quoted)}. ` +
      `Anyone who stands now and did not then has no line at the desks and cannot win, so the wrong winner could be proved; ${GIVE}`,
  );
}

/** Gives each district of a list of boxes its candidates. A voter list's choices are its own already. */
export function withCandidates(
  { districts, namesDistricts }: Listing,
  { list, everywhere, earlier }: CandidateSources,
  remarks: Remarks,
): ListedDistrict[] {
  const slates = list ? fromList(districts, list, namesDistricts, remarks) : [];
  const districtOf = earlier && earlierDistricts(earlier);
  const nation = earlier ? nationalCandidates(earlier) : [];
  const borrowed: ListedDistrict[] = [];
  const filled = districts.map((district, at) => {
    const candidates = slates[at]?.candidates ?? everywhere ?? district.candidates;
    if (candidates.length > 0 || !districtOf) return { ...district, candidates };
    borrowed.push({ ...district, candidates: districtOf(district.id)?.candidates ?? nation });
    return borrowed[borrowed.length - 1];
  });
  if (borrowed.length > 0) tellBorrowed(borrowed, remarks);
  const without = filled.filter(({ candidates }) => candidates.length === 0);
  if (without.length > 0 && !earlier) {
    const where = without.length < districts.length ? ` for ${listed(without, ({ id }) => quoted(id))}` : '';
    remarks.fault(`names no candidates${where}; ${GIVE}, or borrow those of --earlier`);
  }
  return filled;
}
