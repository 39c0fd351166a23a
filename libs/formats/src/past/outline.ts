import { ownRace, type Box, type Candidate, type Election, type Race } from '#election';

/** As much of a contest as it takes to read results for it. An election has it, and so has a count's status. */
export interface ContestOutline extends Pick<Race, 'rule' | 'marks'> {
  readonly id: string;
  readonly quorum?: unknown;
  readonly candidates: readonly Pick<Candidate, 'name' | 'party' | 'pool'>[];
}

export interface BoxOutline extends Pick<Box, 'id' | 'ballots' | 'most'> {
  /** By further contest: something, if the box carries it. */
  readonly further?: readonly unknown[];
}

export interface DistrictOutline extends ContestOutline {
  readonly boxes: readonly BoxOutline[];
  readonly contests?: readonly ContestOutline[];
}

export function outlineOf(election: Election): DistrictOutline[] {
  return election.districts.map((district) => ({ ...district, ...ownRace(election, district) }));
}
