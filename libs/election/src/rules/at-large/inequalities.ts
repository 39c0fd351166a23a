import { leastToQualify, type Race, type Standing } from '../../standing';
import { beats, reaches, staysBelow, strongestFirst, type Expectation, type Proviso } from '../inequality';

/** Only so many on either side of the last seat are heeded. The others are proved on the way. */
const NEAR = 3;

/** The expected winners, and those that differ from them by one name. */
export function inequalities(race: Race, standing: Standing, { finals }: Expectation): Proviso[] {
  const { seats = 1 } = race;
  const least = leastToQualify(race);
  const electing = (order: readonly number[], filled: number): Proviso => {
    const winners = order.slice(Math.max(0, filled - NEAR), filled).reverse();
    const losers = order.slice(filled, filled + NEAR);
    const out =
      filled < seats
        ? losers.map((j) => staysBelow(standing, j, least))
        : winners.flatMap((winner) => losers.map((rival) => beats(standing, winner, rival)));
    return [...out, ...winners.map((j) => reaches(standing, j, least))];
  };

  const order = strongestFirst(finals);
  const most = Math.min(seats, order.length);
  const filled = Math.min(most, finals.filter((votes) => votes >= Number(least)).length);
  const sizes = race.minimum === undefined ? [filled] : [filled, filled - 1, filled + 1];
  const swaps = [
    [filled - 1, filled],
    [filled - 2, filled],
    [filled - 1, filled + 1],
  ].filter(([out, into]) => out >= 0 && into < order.length);
  return [
    ...sizes.filter((size) => size >= 0 && size <= most).map((size) => electing(order, size)),
    ...swaps.map(([out, into]) => electing(order.with(out, order[into]).with(into, order[out]), filled)),
  ];
}
