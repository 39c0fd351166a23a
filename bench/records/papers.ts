import { seededRandom } from '#election';
import type { Paper, Race } from './writing';

export const RACES: readonly Race[] = [
  { name: 'Mayor', marks: 1, candidates: ['Ash', 'Birch', 'Cedar', 'Write-in'] },
  { name: 'Council', marks: 2, candidates: ['Elm', 'Fir', 'Hazel', 'Larch'] },
  { name: 'Treasurer', marks: 1, ranks: 3, candidates: ['Maple', 'Oak', 'Pine'] },
];

/** Ballots that lean to the first names, some of them blank or overvoted. */
export function generatePapers(count: number, batchSize: number): Paper[] {
  const random = seededRandom(1);
  const pick = ({ candidates }: Race): string => candidates[Math.floor(random() ** 1.8 * candidates.length)];
  const marked = (race: Race): string[] => {
    const draw = random();
    const marks = draw < 0.06 ? 0 : race.marks + (draw > 0.94 ? 1 : 0);
    return [...new Set(Array.from({ length: marks }, () => pick(race)))];
  };
  return Array.from({ length: count }, (_, at) => ({
    batch: 1 + Math.floor(at / batchSize),
    races: RACES.map((race) => Array.from({ length: race.ranks ?? 1 }, () => marked(race))),
  }));
}
