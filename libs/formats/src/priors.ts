import type { CandidateDocument } from '#election';
import type { ListedBox, ListedDistrict, Listing } from './listing';
import { sum } from './table/numbers';
import { byName, fold } from './text/names';

/** A precinct's earlier votes are blended with this many ballots' worth of its district's shares. */
const DISTRICT_BALLOTS = 10;
const NEWCOMER_SHARE = 0.01;
const ALL_NEWCOMERS_SHARE = 0.2;
/** Two counts of up to a billion ballots that differ by one still differ when rounded. */
const DIGITS = 10;

export type Prior = Readonly<Record<string, number>>;

export interface DistrictPriors {
  /** One for each box. */
  readonly priors: readonly Prior[];
  readonly isNew: boolean;
  readonly newBoxes: readonly string[];
  readonly newCandidates: readonly string[];
}

interface Total extends CandidateDocument {
  readonly votes: number;
}

/** An earlier district, or the whole earlier election. */
interface Source {
  readonly totals: readonly Total[];
  readonly match: (candidates: readonly CandidateDocument[]) => number[];
  readonly boxNamed: (name: string) => ListedBox | undefined;
}

/** A header or a flag can give a party only as "Name (Party)". */
const statedParty = ({ name, party }: CandidateDocument): string | undefined =>
  party ?? /\(([^()]+)\)$/.exec(name)?.[1];
const partyOf = (it: CandidateDocument): string =>
  it.pool ? '\0pool' : fold(statedParty(it) ?? it.name) || it.name;

function totalsOf({ candidates, boxes }: ListedDistrict): Total[] {
  return candidates.map((it, j) => ({ ...it, votes: boxes.reduce((votes, box) => votes + box.votes[j], 0) }));
}

/** Each party's votes over all districts. */
export function nationalTotals(earlier: Listing): Total[] {
  const parties = new Map<string, Total>();
  for (const total of earlier.districts.flatMap(totalsOf)) {
    const known = parties.get(partyOf(total));
    parties.set(partyOf(total), known ? { ...known, votes: known.votes + total.votes } : total);
  }
  return [...parties.values()];
}

/** Results that name no districts speak for every district. */
export function earlierDistricts({
  districts,
  namesDistricts,
}: Listing): (id: string) => ListedDistrict | undefined {
  return namesDistricts ? byName(districts, ({ id }) => [id]) : () => districts[0];
}

/** Gives each candidate's place among `earlier`, by name or else by party; -1 for a newcomer. */
function matcher(earlier: readonly Total[]): Source['match'] {
  const named = byName([...earlier.keys()], (place) => [earlier[place].name]);
  const ofParty = new Map<string, number[]>();
  for (const place of [...earlier.keys()].sort((a, b) => earlier[b].votes - earlier[a].votes)) {
    const party = partyOf(earlier[place]);
    const places = ofParty.get(party) ?? [];
    ofParty.set(party, places);
    places.push(place);
  }
  // One office writes "R" or "REP" where another writes "Republican".
  const abbreviated = (candidate: CandidateDocument): number[] | undefined => {
    const own = partyOf(candidate);
    if (statedParty(candidate) === undefined || ofParty.has(own) || ofParty.size > 100) return undefined;
    const fitting = [...ofParty.keys()].filter(
      (it) => (it.length <= 3 && own.startsWith(it)) || (own.length <= 3 && it.startsWith(own)),
    );
    return fitting.length === 1 ? ofParty.get(fitting[0]) : undefined;
  };
  const ways = [
    ({ name }: CandidateDocument) => [named(name)],
    (it: CandidateDocument) => ofParty.get(partyOf(it)),
    abbreviated,
  ];
  return (candidates) => {
    const places = candidates.map(() => -1);
    const taken = new Set<number>();
    for (const way of ways) {
      candidates.forEach((candidate, j) => {
        if (places[j] < 0) places[j] = way(candidate)?.find((it) => it !== undefined && !taken.has(it)) ?? -1;
        taken.add(places[j]);
      });
    }
    return places;
  };
}

function sourceOf(totals: readonly Total[], boxes: readonly ListedBox[]): Source {
  return {
    totals,
    match: matcher(totals),
    boxNamed: byName(boxes, ({ id, aliases = [] }) => [id, ...aliases]),
  };
}

/** `votes` is 0 for a newcomer, and only for one. */
function priorOf(candidates: readonly CandidateDocument[], votes: readonly number[]): Prior {
  const newcomers = votes.filter((it) => it === 0).length;
  const small = Math.min(NEWCOMER_SHARE, ALL_NEWCOMERS_SHARE / newcomers);
  const scale = (1 - small * newcomers) / sum(votes);
  return Object.fromEntries(
    candidates.map(({ name }, j) => [name, Number((votes[j] * scale || small).toPrecision(DIGITS))]),
  );
}

/**
 * Gives the priors of a district from an earlier election alone: it is shown no vote of the present one.
 * A box comes as its id and its other names. `null` if none of the candidates had a vote.
 */
export function priorsFrom(
  earlier: Listing,
): (
  id: string,
  candidates: readonly CandidateDocument[],
  boxes: readonly (readonly string[])[],
) => DistrictPriors | null {
  const sources = new Map(earlier.districts.map((it) => [it, sourceOf(totalsOf(it), it.boxes)]));
  // Where the earlier election had one district, it is the nation, whatever it was called.
  const nation = sources.size === 1 ? [...sources.values()][0] : sourceOf(nationalTotals(earlier), []);
  const districtOf = earlierDistricts(earlier);
  return (id, candidates, boxes) => {
    const district = districtOf(id);
    for (const source of district ? [sources.get(district)!, nation] : [nation]) {
      const places = source.match(candidates);
      const votes = places.map((place) => source.totals[place]?.votes ?? 0);
      const all = sum(votes);
      if (all === 0) continue;
      const shared = priorOf(candidates, votes);
      const isNew = source === nation && sources.size > 1;
      const newBoxes: string[] = [];
      const priors = boxes.map((names) => {
        const before = names.reduce<ListedBox | undefined>(
          (box, name) => box ?? source.boxNamed(name),
          undefined,
        );
        if (!before) newBoxes.push(names[0]);
        if (!before) return shared;
        return priorOf(
          candidates,
          places.map((place, j) => (before.votes[place] ?? 0) + (DISTRICT_BALLOTS * votes[j]) / all),
        );
      });
      const newCandidates = candidates.filter((_, j) => votes[j] === 0).map(({ name }) => name);
      return { priors, isNew, newBoxes, newCandidates };
    }
    return null;
  };
}
