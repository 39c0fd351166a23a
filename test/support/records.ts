import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { generatePapers, RACES } from '../../bench/records/papers';
import { encoded, report } from '../../libs/cvr/src/testing/generated-report';
import { runOffWinners } from '../../libs/cvr/src/testing/run-off';
import { temporaryFolder } from './cli';

export const times = (count: number, ballot: string) => new Array<string>(count).fill(ballot);
export const lastTime = (records: unknown[]) => report(records, { election: { Name: 'Last time' } });

export function save(files: Record<string, unknown>, folder = temporaryFolder()) {
  for (const [name, content] of Object.entries(files))
    writeFileSync(join(folder, name), typeof content === 'string' ? content : encoded(name, content));
  return folder;
}

/** The sample's further contests, worked out from its papers. */
export const FURTHER = (() => {
  const papers = generatePapers(90, 15).map(({ races }) => races);
  const marks = papers.flatMap(([, [council = []]]) => (council.length <= 2 ? council : []));
  const tally = Object.fromEntries(
    RACES[1].candidates.map((name) => [name, marks.filter((it) => it === name).length]),
  );
  const rankings = papers.map(([, , ranks]) => {
    const overvote = ranks.findIndex((it) => it.length > 1);
    return { ranking: (overvote < 0 ? ranks : ranks.slice(0, overvote)).flat(), count: 1 };
  });
  const [winner] = runOffWinners(rankings);
  return [
    { id: 'Council', rule: 'at-large', seats: 2, tally },
    { id: 'Treasurer', outcome: { winner } },
  ];
})();
