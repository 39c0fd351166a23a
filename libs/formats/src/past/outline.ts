import { ownRace, type Election } from '#election';
import type { DistrictOutline } from '#protocol';

export type { BoxOutline, ContestOutline, DistrictOutline } from '#protocol';

export function outlineOf(election: Election): DistrictOutline[] {
  return election.districts.map((district) => ({ ...district, ...ownRace(election, district) }));
}
