import type { CastVoteRecord } from '../model';
import { columnIn, repeats, type TableFormat } from './table';
import { isLegend, Targets, type Target } from './targets';

/** `Choice_2_1:Contest:RANK:Vote For 1:Candidate:Party`, with no rank in a plain contest. Names may hold colons. */
const HEADING = /^Choice_[\d_]+:(.+?)(?::(\d+))?:(?:Vote For|Number of Winners) (\d+):(.*):([^:]*)$/is;

/** Clear Ballot's table: a row for each card, and a column for each target. */
export const clearBallot: TableFormat = (rows, intake) => {
  const header = rows[rows.length - 1];
  const headings = [...header.entries()].filter(([, it]) => /^Choice_\d.*:/is.test(it));
  if (headings.length === 0) return null;
  intake.recognised = true;
  const columns = headings.flatMap(([column, heading]): Target[] => {
    const [, name, rank, marks, candidate, party] = HEADING.exec(heading) ?? [];
    if (name === undefined)
      return intake.read.expected(
        `column ${column + 1}`,
        'headed Choice_1_1:contest:Vote For 1:name:party',
        heading,
        [],
      );
    return [
      {
        column,
        contest: { id: name, name, marks: Number(marks) },
        candidate,
        party,
        rank: rank ? Number(rank) : null,
      },
    ];
  });
  const targets = new Targets(columns, intake);
  const [box, position, ballot, scanner] = ['BoxID', 'BoxPosition', 'BallotID', 'ScanComputerName'].map(
    (it) => columnIn(header, it),
  );
  const precinctOf = columnIn(header, 'PrecinctID', 'PrecinctStyleName');
  const source = intake.source({ contests: targets.book.contests });
  const records: CastVoteRecord[] = [];
  return {
    width: header.length,
    export: { source, records },
    add(row, line) {
      if (repeats(header, row) || (records.length === 0 && isLegend(row))) return;
      const [place, id, precinct] = [position(row), ballot(row), precinctOf(row)];
      records.push(
        intake.record(source, {
          batch: box(row) ?? precinct,
          precinct,
          sequence: place === null ? null : Number(place),
          // An office may have written over the ids.
          id: /\d/.test(`${id}${place}`) ? [scanner(row), id, place] : null,
          markings: targets.markings(row, line),
        }),
      );
    },
  };
};
