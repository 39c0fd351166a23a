import { describeElection, summarise, type BoxSummary } from '#cvr';
import { grouped } from '#election';
import { Exit } from '../exit';
import { printable, table } from '../terminal';
import type { CvrOptions } from './options';
import type { RecordFiles } from './record-files';

function rowsOf({ id, contests }: BoxSummary): string[][] {
  return contests.flatMap((it) => {
    if ('unsupported' in it)
      return [[id, it.contest, `(not counted: ${it.unsupported})`, grouped(it.ballots)]];
    const others = (['blank', 'invalid', 'disputed'] as const).map(
      (kind) => [`(${kind})`, it[kind]] as const,
    );
    const figures = [...Object.entries(it.votes), ...others].filter(([, count]) => count > 0);
    return figures.map(([name, count]) => [id, it.contest, name, grouped(count)]);
  });
}

export function describeHoldings({ election, boxes }: RecordFiles): string {
  if (election === null) return 'No records yet';
  return printable(
    `Election ${describeElection(election)}: records of ${grouped(boxes.size)} ${boxes.size === 1 ? 'box' : 'boxes'}`,
  );
}

export function show(files: RecordFiles, { contest, json }: CvrOptions): void {
  const boxes = summarise(files.boxes, contest);
  if (contest !== undefined && boxes.every((it) => it.contests.length === 0)) {
    throw new Exit(
      2,
      `No record has the contest ${JSON.stringify(contest)}. Leave out --contest to see those there are.`,
    );
  }
  if (json)
    return console.log(JSON.stringify({ election: files.election, boxes, refused: files.refused }, null, 2));
  const sizes = boxes.map((it) => [
    it.id,
    grouped(it.ballots),
    [it.files.join(', '), ...it.remarks].join('; '),
  ]);
  const parts = [
    describeHoldings(files),
    table(['Box', 'Ballots', 'Files'], sizes),
    table(['Box', 'Contest', 'Choice', 'Ballots'], boxes.flatMap(rowsOf)),
  ];
  console.log(parts.join('\n\n'));
}
