import { describeElection, summarise, describeUnallocated, type ContestSummary } from '#cvr';
import { grouped } from '#election';
import { Exit } from '../exit';
import { printable, table } from '../terminal';
import { someOf } from './describe-files';
import type { CvrOptions } from './options';
import type { RecordFiles } from './record-files';

function rowsOf(box: string, it: ContestSummary): string[][] {
  if ('unsupported' in it)
    return [[box, it.contest, `(not counted: ${it.unsupported})`, grouped(it.ballots)]];
  const form = it.rankings ? ' (first preferences)' : it.marks ? ` (vote for ${it.marks})` : '';
  const votes = Object.entries(it.firstPreferences ?? it.votes ?? {}).sort((a, b) => b[1] - a[1]);
  const others = (['blank', 'invalid', 'disputed'] as const).map((kind) => [`(${kind})`, it[kind]] as const);
  return [...votes, ...others]
    .filter(([, count]) => count > 0)
    .map(([name, count]) => [box, it.contest + form, name, grouped(count)]);
}

function rankingsOf(it: ContestSummary): string[][] {
  const rankings = 'unsupported' in it ? [] : (it.rankings ?? []);
  return rankings.map(({ ranking, count }) => [it.contest, grouped(count), ranking.join(' > ')]);
}

export function describeHoldings({ election, boxes }: RecordFiles): string {
  if (election === null) return 'No records yet';
  return printable(
    `Election ${describeElection(election)}: records of ${grouped(boxes.size)} ${boxes.size === 1 ? 'box' : 'boxes'}`,
  );
}

export function show(files: RecordFiles, options: CvrOptions): void {
  const { boxes, totals, unallocated } = summarise(files.boxes, options);
  if (options.contest !== undefined && totals.length === 0) {
    throw new Exit(
      2,
      `No record has the contest ${JSON.stringify(options.contest)}. Leave out --contest to see those there are.`,
    );
  }
  if (unallocated > 0) console.error(`Warning: over all contests, ${describeUnallocated(unallocated)}`);
  const { election, refused, skipped } = files;
  if (options.json)
    return console.log(JSON.stringify({ election, boxes, totals, refused, skipped }, null, 2));
  const sizes = boxes.map((it) => [it.id, grouped(it.ballots), [someOf(it.files), ...it.remarks].join('; ')]);
  const figures = [
    ...boxes.flatMap(({ id, contests }) => contests.flatMap((it) => rowsOf(id, it))),
    ...(boxes.length > 1 ? totals.flatMap((it) => rowsOf('(all)', it)) : []),
  ];
  const rankings = totals.flatMap(rankingsOf);
  const parts = [
    describeHoldings(files),
    table(['Box', 'Ballots', 'Files'], sizes),
    table(['Box', 'Contest', 'Choice', 'Ballots'], figures),
    ...(rankings.length > 0 ? [table(['Contest', 'Ballots', 'Ranking, in all boxes'], rankings)] : []),
  ];
  console.log(parts.join('\n\n'));
}
