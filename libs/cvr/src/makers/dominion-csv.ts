import { Unreadable } from '../input/unreadable';
import type { CastVoteRecord } from '../model';
import { DominionBatches } from './dominion-batches';
import { columnIn, keyOf, repeats, type Row, type TableFormat } from './table';
import { isLegend, Targets, type Target } from './targets';

const TERMS = /\s*\((?:Vote For|Number of positions)\s*=\s*(\d+)(?:,\s*Number of ranks\s*=\s*(\d+))?\)$/i;

/** In the place of its number, on a row that adds up several ballots. Its sums may all be 0 or 1. */
const SUMMED = /aggregat|consolidat|total/i;

function targetsOf(contests: Row, candidates: Row, parties: Row): Target[] {
  // A spreadsheet can merge a contest's cells into its first.
  const isMerged = !contests.some((it, column) => it !== '' && it === contests[column - 1]);
  let heading = '';
  const targets = candidates.flatMap((choice, column) => {
    heading = contests[column]?.replace(/\s+/g, ' ') || (isMerged ? heading : '');
    if (heading === '' || choice === '') return [];
    const [, marks, ranks] = TERMS.exec(heading) ?? [];
    const [, name, rank] = (ranks && /^(.*)\((\d+)\)$/s.exec(choice)) || [];
    return {
      column,
      contest: { id: heading, name: heading.replace(TERMS, ''), marks: marks ? Number(marks) : null },
      candidate: name ?? choice,
      party: parties[column] ?? '',
      rank: rank ? Number(rank) : null,
    };
  });
  // A contest states its terms, or has a choice to make. Any other column is the office's own.
  return targets.filter(
    ({ contest: { id, marks } }, at) =>
      marks !== null || [targets[at - 1], targets[at + 1]].some((it) => it?.contest.id === id),
  );
}

/** Democracy Suite's table. Its header is four rows: the election, the contests, the choices, and ids and parties. */
export const dominionCsv: TableFormat = (rows, intake) => {
  const [header, candidates = [], contests = [], title = []] = rows.toReversed();
  const keys = header.map(keyOf);
  // ES&S can head its numbers so too, with no rows above.
  if (!keys.includes('tabulatornum') && !(keys.includes('cvrnumber') && rows.length > 2)) return null;
  intake.recognised = true;
  const columns = targetsOf(contests, candidates, header);
  if (columns.length === 0 || columns[0].column === 0)
    throw new Unreadable(
      "is Dominion's table without the rows of contests and choices above its column names",
    );
  const targets = new Targets(columns, intake);
  const ids = header.slice(0, columns[0].column);
  const [cvrNumber, batch, recordId] = ['CvrNumber', 'BatchId', 'RecordId'].map((it) => columnIn(ids, it));
  const tabulator = columnIn(ids, 'TabulatorNum', 'TabulatorId');
  const precinctOf = columnIn(ids, 'PrecinctPortion', 'Precinct', 'PrecinctPortionId');
  const batches = new DominionBatches();
  const election = { id: title[0] ?? '', name: title[0] || null, codes: [] };
  const source = intake.source({ election, contests: targets.book.contests, aliases: batches.aliases });
  const records: CastVoteRecord[] = [];
  return {
    width: Math.max(header.length, candidates.length),
    export: { source, records },
    add(row, line) {
      if (rows.some((it) => repeats(it, row)) || (records.length === 0 && isLegend(row))) return;
      const [number, precinct] = [cvrNumber(row), precinctOf(row)];
      if (SUMMED.test(number ?? ''))
        return intake.read.expected(`row ${line}`, 'one ballot and not a sum', number, undefined);
      const id = batch(row) === null ? number : (recordId(row) ?? number);
      const place = batches.place(tabulator(row), batch(row), id, number ?? String(line));
      const markings = targets.markings(row, line);
      records.push(intake.record(source, { ...place, batch: place.batch ?? precinct, precinct, markings }));
    },
  };
};
