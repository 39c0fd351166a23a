import type { CandidateDocument } from '#election';
import type { ListedBox, ListedDistrict, Listing } from './listing';
import { byName, fold } from './names';

/** A precinct's earlier votes are blended with this many ballots' worth of its district's shares. */
const DISTRICT_BALLOTS = 10;
const NEWCOMER_SHARE = 0.01;
const ALL_NEWCOMERS_SHARE = 0.2;
/** Two counts of up to a billion ballots that differ by one still differ when rounded. */
const DIGITS = 10;

export type Prior = Readonly<Record<string, number>>;

export interface DistrictPriors {
  /** One for each box; none at all if the earlier election knows none of the candidates. */
  readonly priors: readonly Prior[] | null;
  readonly isNew: boolean;
  readonly newBoxes: readonly string[];
  readonly newCandidates: readonly string[];
}

interface Total extends CandidateDocument {
  readonly votes: number;
}

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
const partyOf = ({ name, party }: CandidateDocument): string => fold(party ?? name) || name;

function totalsOf({ candidates, boxes }: ListedDistrict): Total[] {
  return candidates.map((it, j) => ({ ...it, votes: sum(boxes.map((box) => box.votes[j])) }));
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

/** Gives each candidate's place among `earlier`, by name or else by party; -1 for a newcomer. */
function matcher(earlier: readonly Total[]): (candidates: readonly CandidateDocument[]) => number[] {
  const named = byName([...earlier.keys()], (place) => earlier[place].name);
  const ofParty = new Map<string, number[]>();
  for (const place of [...earlier.keys()].sort((a, b) => earlier[b].votes - earlier[a].votes)) {
    const party = partyOf(earlier[place]);
    ofParty.set(party, [...(ofParty.get(party) ?? []), place]);
  }
  return (candidates) => {
    const taken = new Set<number>();
    const take = (places: readonly (number | undefined)[] = []): number => {
      const place = places.find((it) => it !== undefined && !taken.has(it)) ?? -1;
      taken.add(place);
      return place;
    };
    return candidates
      .map(({ name }) => take([named(name)]))
      .map((place, j) => (place >= 0 ? place : take(ofParty.get(partyOf(candidates[j])))));
  };
}

function priorOf(candidates: readonly CandidateDocument[], places: number[], votes: number[]): Prior {
  const newcomers = places.filter((place) => place < 0).length;
  const small = Math.min(NEWCOMER_SHARE, ALL_NEWCOMERS_SHARE / newcomers);
  const scale = (1 - small * newcomers) / sum(votes);
  return Object.fromEntries(
    candidates.map(({ name }, j) => [
      name,
      Number((places[j] < 0 ? small : votes[j] * scale).toPrecision(DIGITS)),
    ]),
  );
}

/** Gives the priors of a district from an earlier election alone: it is shown no vote of the present one. */
export function priorsFrom(
  earlier: Listing,
): (id: string, candidates: readonly CandidateDocument[], boxes: readonly string[]) => DistrictPriors {
  const nation = nationalTotals(earlier);
  const matchNation = matcher(nation);
  const districtNamed = byName(earlier.districts, ({ id }) => id);
  const prepared = new Map(
    earlier.districts.map((district) => {
      const totals = totalsOf(district);
      return [district, { totals, match: matcher(totals), boxNamed: byName(district.boxes, ({ id }) => id) }];
    }),
  );
  return (id, candidates, boxes) => {
    const district = earlier.namesDistricts ? districtNamed(id) : earlier.districts[0];
    const sources = [
      ...(district ? [prepared.get(district)!] : []),
      { totals: nation, match: matchNation, boxNamed: (): ListedBox | undefined => undefined },
    ];
    for (const { totals, match, boxNamed } of sources) {
      const places = match(candidates);
      const votes = places.map((place) => totals[place]?.votes ?? 0);
      const all = sum(votes);
      if (all === 0) continue;
      const shared = priorOf(candidates, places, votes);
      const newBoxes: string[] = [];
      const priors = boxes.map((box) => {
        const before = boxNamed(box)?.votes;
        if (!before) newBoxes.push(box);
        if (!before) return shared;
        const blend = places.map((place, j) => (before[place] ?? 0) + (DISTRICT_BALLOTS * votes[j]) / all);
        return priorOf(candidates, places, blend);
      });
      const newCandidates = candidates.filter((_, j) => places[j] < 0).map(({ name }) => name);
      return { priors, isNew: totals === nation, newBoxes, newCandidates };
    }
    return { priors: null, isNew: !district, newBoxes: boxes, newCandidates: [] };
  };
}
