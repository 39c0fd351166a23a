import { NoRecords, Unreadable } from '../input/unreadable';
import { PICTURE } from '../input/xlsx';
import type { CastVoteRecord, Choice, Marking } from '../model';
import { folded } from '../names';
import { ContestBook, selectionNamed } from './contest-book';
import { columnIn, isHidden, keyOf, repeats, type Row, type TableFormat } from './table';

const NUMBER = ['castvoterecord', 'cvrnumber'];
/** The contests begin after the last of these. */
const LEADING = [...NUMBER, 'precinct', 'ballotstyle'];
/** No contests, wherever they stand: the maker's other columns, and those that an office adds. */
const ABOUT_THE_BALLOT = new Set(
  `precinctid ballotstyleid batch ballotstatus electionid auditnumber tabulatorcvr serialnumber machine pollplace
   pollplaceid reportinggroup district ward count date time note notes comment comments remark remarks`.split(
    /\s+/,
  ),
);
/** Of the list of ballots that can come with the records, and has no votes. */
const OF_THE_LIST = ['resultsreport', 'writeintype', 'originalballotexception'];
const ORDINALS = 'first second third fourth fifth sixth seventh eighth ninth tenth'.split(' ');
const RANK = new RegExp(
  `\\b(?:(?:choice|rank) (\\d+)(?: of \\d+)?|(\\d+)(?:st|nd|rd|th) choice|(${ORDINALS.join('|')}) choice)\\b`,
  'i',
);
/** Some exports put a number after each heading and name. */
const CODE = /\s*\((\d+|CND\d+)\)$/;

interface Columns {
  readonly id: string;
  readonly name: string;
  readonly cells: { readonly column: number; readonly rank: number }[];
}

/** A ranked contest has a column for each rank. A vote-for-N contest goes on under empty or repeated headings. */
function contestsOf(header: Row, first: number): Columns[] {
  const contests: Columns[] = [];
  let last: Columns | undefined;
  for (let column = first; column < header.length; column++) {
    const heading = header[column].replace(/\s+/g, ' ').replace(/^Unnamed: \d+$/, '');
    const found = RANK.exec(heading);
    const rank = found ? Number(found[1] ?? found[2] ?? ORDINALS.indexOf(found[3].toLowerCase()) + 1) : 1;
    const name =
      heading
        .replace(CODE, '')
        .replace(RANK, '')
        .replace(/\s+/g, ' ')
        .replace(/^[ :,-]+|[ :,-]+$/g, '') || heading;
    // A program that needs headings of its own numbers the repeats.
    const [own, before] = [column, column - 1].map((it) => header[it].replace(/\.\d+$/, ''));
    const isRepeat =
      header[column] === header[column - 1] ||
      (own === before && own === header[last?.cells[0].column ?? -1]);
    if (ABOUT_THE_BALLOT.has(folded(heading).replace(/[ _]/g, ''))) last = undefined;
    else if (heading !== '' && !isRepeat) {
      const twins = contests.filter((it) => folded(it.name) === folded(name));
      last = twins.findLast(({ cells }) => cells.every((it) => it.rank !== rank));
      const id = folded(twins.length > 0 ? `${name} #${twins.length + 1}` : name);
      if (!last) contests.push((last = { id, name, cells: [] }));
    }
    last?.cells.push({ column, rank });
  }
  return contests;
}

function markingOf(book: ContestBook, { id, name, cells }: Columns, texts: readonly string[]): Marking {
  const ranked = cells.some((it) => it.rank > 1);
  const contest = book.contest(id, { name, marksStated: true });
  contest.ranked ||= ranked;
  const filled = texts.findLastIndex((it) => it !== '') + 1;
  if (!ranked) contest.marks = Math.max(contest.marks, filled);
  const choices = texts.slice(0, filled).flatMap((text, place): Choice | [] => {
    const blank = { selection: null, written: null, rank: cells[place].rank };
    if (/^under ?votes?$/i.test(text)) return [];
    if (/^over ?votes?$/i.test(text)) return { ...blank, verdict: 'overvote' };
    if (/^\*+$|redact/i.test(text)) return { ...blank, verdict: 'unclear' };
    // Where a write-in's picture was lost, as in CSV, it has left a gap among the contest's cells, or a notice.
    if (text === PICTURE || /^(no image found)?$/i.test(text))
      return { ...blank, written: '', verdict: 'counts' };
    const written = /^write[- ]?in:\s*(.*)$/is.exec(text)?.[1];
    if (written !== undefined) return { ...blank, written, verdict: 'counts' };
    const label = text.replace(CODE, '') || text;
    const selection = folded(label);
    const [, party, bare] = /^([A-Z]{3}) (.+ .+)$/.exec(label) ?? [];
    const codes = [text, CODE.exec(text)?.[1], bare].filter((it) => it !== undefined);
    if (!contest.selections.has(selection))
      contest.selections.set(selection, selectionNamed(label, { codes, parties: party ? [party] : [] }));
    return { ...blank, selection, verdict: 'counts' };
  });
  return { contest: id, choices };
}

/** ES&S's table, xlsx or CSV: a row for each ballot, with names in the cells. It lists no candidates. */
export const ess: TableFormat = (rows, intake) => {
  const header = rows[rows.length - 1];
  const keys = header.map(keyOf);
  const first = keys.findLastIndex((it) => LEADING.includes(it)) + 1;
  if (!keys.some((it) => NUMBER.includes(it)) || keys.some((it) => OF_THE_LIST.includes(it))) return null;
  if (contestsOf(header, first).length === 0)
    throw new NoRecords('has no contest to the right of Cast Vote Record, Precinct and Ballot Style');
  intake.recognised = true;
  const { shared } = intake;
  const [number, batch, precinctOf] = [NUMBER, ['Batch'], ['Precinct', 'PrecinctID', 'District']].map((it) =>
    columnIn(header, ...it),
  );
  const countOf = columnIn(header, 'Count');
  const book = shared.once('ess', () => new ContestBook());
  const source = intake.source({ contests: book.contests });
  const records: CastVoteRecord[] = [];
  const known = new Map<string, Marking>();
  let [unnumbered, isNumbered] = [0, false];
  let [width, contests] = [0, [] as Columns[]];
  return {
    width: header.length,
    export: { source, records },
    add(row, line) {
      if (repeats(header, row)) return;
      // A workbook does not store the empty headings at the end of its header.
      if (row.length > width) {
        width = Math.max(row.length, header.length);
        contests = contestsOf(
          Array.from({ length: width }, (_, column) => header[column] ?? ''),
          first,
        );
      }
      const cells = contests.map((it) => it.cells.map(({ column }) => row[column] ?? ''));
      const [id, precinct] = [number(row), precinctOf(row)];
      if (!/\d/.test(id ?? '') && cells.flat().some((it) => /^[\d,]+$/.test(it)))
        return intake.read.note(
          `row ${line}`,
          'has figures and no number of a record, but a row must be one ballot',
        );
      if (id === null && cells.flat().every((it) => it === '')) return;
      if (Number(countOf(row) ?? 1) !== 1)
        return intake.read.expected(
          `row ${line}, Count`,
          '1, as a row is one ballot',
          countOf(row),
          undefined,
        );
      if (id !== null && !/\d/.test(id) && !isHidden(id))
        return intake.read.expected(
          `row ${line}`,
          'a ballot, with a number under Cast Vote Record',
          id,
          undefined,
        );
      // An office that takes out the numbers takes them all. Another row without one is a heading or a sum.
      if (id === null) unnumbered ||= line;
      else isNumbered = true;
      if (unnumbered > 0 && isNumbered)
        throw new Unreadable(
          'has no number of a record, as other rows have, so it is no ballot',
          `row ${unnumbered}`,
        );
      const markings = contests.flatMap((contest, place) => {
        const texts = cells[place];
        if (texts.every((it) => it === '')) return [];
        const key = JSON.stringify([place, texts]);
        if (!known.has(key)) known.set(key, shared.kept(markingOf(book, contest, texts)));
        return known.get(key)!;
      });
      const identity = /\d/.test(id ?? '')
        ? { id: [id], sequence: Number(id) }
        : { id: null, sequence: null };
      records.push(intake.record(source, { batch: batch(row) ?? precinct, precinct, ...identity, markings }));
    },
  };
};
