import type { Box, BoxContents, Election, PastElection, Random } from '#election';
import { chanceOf, resultsOf } from '#strategy';
import { binomial } from './binomial';

export type Contents = PastElection['contents'];

const holding = (votes: readonly number[]): BoxContents => ({ votes, blank: 0, invalid: 0 });

function drawBox(random: Random, { ballots, prior }: Box): BoxContents {
  // From the end, so that the last candidate with any chance gets exactly all of the rest.
  const fromHere = [...prior];
  for (let j = prior.length - 2; j >= 0; j--) fromHere[j] += fromHere[j + 1];
  const votes = prior.map((chance, j) => {
    const drawn = chance > 0 ? binomial(random, ballots, chance / fromHere[j]) : 0;
    ballots -= drawn;
    return drawn;
  });
  return holding(votes);
}

/** What the boxes might hold if each ballot follows its prior, independently of the others. */
export function drawContents(random: Random, { districts }: Election): Contents {
  return districts.map(({ boxes }) => boxes.map((box) => drawBox(random, box)));
}

/** Everything that the boxes can hold, each with its chance. */
export function everyContents({ districts }: Election): { contents: Contents; chance: number }[] {
  let all = [{ boxes: [] as BoxContents[], chance: 1 }];
  for (const { ballots, prior } of districts.flatMap(({ boxes }) => boxes)) {
    const results = resultsOf(ballots, prior.length).filter((votes) => chanceOf(votes, prior) > 0);
    all = all.flatMap(({ boxes, chance }) =>
      results.map((votes) => ({
        boxes: [...boxes, holding(votes)],
        chance: chance * chanceOf(votes, prior),
      })),
    );
  }
  return all.map(({ boxes, chance }) => ({
    contents: districts.map((district) => boxes.splice(0, district.boxes.length)),
    chance,
  }));
}
