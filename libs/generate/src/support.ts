import { normal, type Random } from '#election';

/** Each party's support, as the logarithm of a number in proportion to its share of the vote. */
export type Support = readonly number[];

const DISTRICTS_PER_REGION = 25;

export function scatter(support: Support, spread: number, random: Random): number[] {
  return support.map((level) => level + spread * normal(random));
}

/** Where a party stands between town and country; the two strongest are opposed. */
export function leaningOf(party: number): number {
  return (party % 2 === 0 ? 1 : -1) / (1 + Math.floor(party / 2));
}

/** Support by district, in which the first party leads in `leaderShare` of them. */
export function drawDistricts(
  count: number,
  parties: number,
  leaderShare: number,
  random: Random,
): Support[] {
  const nation = Array.from({ length: parties }, (_, party) =>
    party < 2 ? 0 : -1.2 * Math.log(party + 0.5),
  );
  let region = nation;
  const districts = Array.from({ length: count }, (_, district) => {
    if (district % DISTRICTS_PER_REGION === 0) region = scatter(nation, 0.2, random);
    const town = 0.25 * normal(random);
    return scatter(region, 0.15, random).map((level, party) => level + town * leaningOf(party));
  });
  if (parties < 2) return districts;
  const deficits = districts.map(([first, ...rest]) => Math.max(...rest) - first).sort((a, b) => a - b);
  const led = Math.min(count, Math.max(1, Math.ceil(leaderShare * count)));
  const lift = led < count ? (deficits[led - 1] + deficits[led]) / 2 : deficits[count - 1] + 0.2;
  return districts.map(([first, ...rest]) => [first + lift, ...rest]);
}
