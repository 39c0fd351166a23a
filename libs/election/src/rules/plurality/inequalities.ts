import { leastToQualify, type Race, type Standing } from '../../standing';
import { beats, reaches, staysBelow, type Expectation, type Proviso } from '../inequality';

/** Each front runner may win, by beating the others; with a minimum, none may. */
export function inequalities(race: Race, standing: Standing, { front }: Expectation): Proviso[] {
  const wins = front.map((winner) =>
    front.filter((rival) => rival !== winner).map((rival) => beats(standing, winner, rival)),
  );
  if (race.minimum === undefined) return wins;
  const least = leastToQualify(race);
  return [
    ...wins.map((overRivals, place) => [...overRivals, reaches(standing, front[place], least)]),
    front.map((j) => staysBelow(standing, j, least)),
  ];
}
