import type { CandidateDocument } from '#election';
import type { Companions } from '../input';
import type { Listing } from '../listing';
import type { Remarks } from '../report';
import type { Slate } from '../standing';
import { candidateNamed } from '../table/vocabulary';
import { formOfRule } from '../terms';
import { byName } from '../text/names';

const ANYONE_ELSE: CandidateDocument = { name: 'Anyone else', pool: true };

const itemsOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
const fieldsOf = (value: unknown): Record<string, unknown> => (typeof value === 'object' ? { ...value } : {});

/** The names in a results document that has not been checked yet. */
export function slatesInDocument(json: unknown): Slate[] {
  const named = new Map<string, Set<string>>();
  for (const { district, votes, rankings } of itemsOf(fieldsOf(json).results).map(fieldsOf)) {
    if (typeof district !== 'string') continue;
    const names = named.get(district) ?? new Set();
    const ranked = itemsOf(rankings).flatMap((it) => itemsOf(fieldsOf(it).ranking));
    for (const name of [...Object.keys(fieldsOf(votes)), ...ranked])
      if (typeof name === 'string') names.add(name);
    named.set(district, names);
  }
  return [...named].map(([district, names]) => ({
    district,
    candidates: [...names].map(candidateNamed),
  }));
}

/**
 * The candidates of a manifest's districts, by results that are not complete. A district with no results gets every
 * party that is named elsewhere. Nobody wins merely because no rival has been named yet.
 */
export function slatesSoFar(
  boxes: Listing,
  named: readonly Slate[],
  { rule, seats }: NonNullable<Companions['settings']>,
  remarks: Remarks,
): Slate[] {
  remarks.warn(
    'names no candidates, so they are those that the results name so far, and a misspelt name is a new one. Give them with --candidate-list or --candidates A,B',
  );
  const parties = new Map(
    named.flatMap(({ candidates }) =>
      candidates.map(({ name, party = name, pool }): [string, CandidateDocument] =>
        pool ? [name, { name, pool }] : [party, { name: party }],
      ),
    ),
  );
  const isOne = named.length === 1 && (named[0].district === undefined || !boxes.namesDistricts);
  const slateOf = isOne ? () => named[0] : byName(named, ({ district = '' }) => [district]);
  return boxes.districts.map(({ id }) => {
    const own = slateOf(id)?.candidates ?? [];
    const candidates = own.length > 0 ? own : [...parties.values()];
    // Seats that come from a table are not known here.
    const unopposed = formOfRule(rule) === 'marks' ? (seats ?? Infinity) : 1;
    const needsRival = candidates.length <= unopposed && !candidates.some(({ pool }) => pool);
    return { district: id, candidates: needsRival ? [...candidates, ANYONE_ELSE] : candidates };
  });
}
