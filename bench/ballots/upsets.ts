import { normal, seededRandom, type PastElection } from '#election';
import { generateElection } from '#generate';

const SIZE = { districts: 15, boxesPerDistrict: 300, ballotsPerBox: 500 };
/** The largest district has this many times the boxes of the smallest. */
const SPREAD = 50;
/** In logarithms: how far the priors understate the winner everywhere, and err in each district besides. */
const [UPSET, LOCAL] = [0.4, 0.3];

/** A generated election with districts of very unequal size, whose priors understate the winner. */
export function generateUpset(seed: number): PastElection {
  const { document, contents } = generateElection({ ...SIZE, seed, parties: 4, leaderShare: 0.7 });
  const random = seededRandom(seed);
  const districts = document.districts.map((district) => {
    const kept = Math.round(SIZE.boxesPerDistrict / SPREAD ** random());
    const errors = district.candidates.map((_, j) =>
      Math.exp(LOCAL * normal(random) - (j === 0 ? UPSET : 0)),
    );
    const boxes = district.boxes.slice(0, kept).map(({ prior, ...box }) => ({
      ...box,
      prior:
        prior && Object.fromEntries(Object.entries(prior).map(([name, it], j) => [name, it * errors[j]])),
    }));
    return { ...district, boxes };
  });
  return {
    document: { ...document, districts },
    contents: contents.map((boxes, d) => boxes.slice(0, districts[d].boxes.length)),
  };
}
