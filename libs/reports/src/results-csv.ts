import type { Amount, ContestStatus, Status } from '#protocol';
import { byName, candidateRanges, contestsIn, isPartial, quorumOf, rangeOf } from './ranges';
import { fateOf, type Fate } from './seats';

const COLUMNS = {
  district: 'District',
  kind: 'Kind',
  name: 'Name',
  party: 'Party',
  atLeast: 'At least',
  atMost: 'At most',
  count: 'Count',
  outcome: 'Outcome',
};

/** Each follows only in a table that has something for it. */
const RARE_COLUMNS = { contest: 'Contest', needed: 'Needed', round: 'Round', counted: 'Counted' };

type Column = keyof typeof COLUMNS | keyof typeof RARE_COLUMNS;
type Row = Readonly<Partial<Record<Column, Amount | bigint>>>;

const FATES: Readonly<Record<Fate, string>> = {
  open: 'open',
  won: 'won',
  drawn: 'seated by lot or run-off',
  tied: 'tied',
  lost: 'lost',
  nobody: 'nobody wins',
};

/** Without it Excel reads UTF-8 as a legacy code page. */
const BYTE_ORDER_MARK = '\ufeff';

/** A leading apostrophe is itself protected, so that removing one always gives the name back. */
const FORMULA = /^(?:['\t\r\n]|\s*[=+\-@＝＋－＠])/;

/** A spreadsheet keeps 15 digits of a number, and turns the rest into zeros. */
const ROUNDED = /^\d{16,}$/;

function cell(value: Row[Column] = ''): string {
  const plain = String(value);
  const text = FORMULA.test(plain) || ROUNDED.test(plain) ? `'${plain}` : plain;
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function countOf(status: Status, partial: boolean): string {
  if (status.state === 'cancelled') return partial ? 'partial, cancelled' : 'complete, cancelled';
  return partial ? 'partial' : 'complete';
}

function candidateRows(contest: ContestStatus): Row[] {
  const named = candidateRanges(contest).map(({ name, party, pool, withdrawn, atLeast, atMost }) => ({
    name,
    atLeast,
    atMost,
    ...(pool
      ? { kind: 'pool' }
      : { kind: 'candidate', party, outcome: withdrawn ? 'withdrawn' : FATES[fateOf(contest, name)] }),
  }));
  const seats = named.flatMap((row) => {
    const range = byName(contest.seatRanges, row.name);
    return range ? { ...row, kind: 'contest seats', atLeast: range[0], atMost: range[1] } : [];
  });
  return [...named, ...seats];
}

/** The rest of the ballots can change who is in a round, so its figures are no bounds. */
function roundRows({ rounds = [], candidates }: ContestStatus): Row[] {
  return rounds.flatMap(({ tally, exhausted, eliminated, tied }, place) => [
    ...candidates.flatMap(({ name, party }) => {
      const counted = byName(tally, name);
      const outcome = !eliminated.includes(name) ? '' : tied ? 'goes out, in a tie' : 'goes out';
      return counted === undefined ? [] : { kind: 'round', name, party, outcome, round: place + 1, counted };
    }),
    { kind: 'exhausted', round: place + 1, counted: exhausted },
  ]);
}

function contestRows(contest: ContestStatus): Row[] {
  const { valid, blank, invalid, minimum } = contest;
  const quorum = quorumOf(contest);
  return [
    ...candidateRows(contest),
    ...(valid === undefined ? [] : [{ kind: 'valid', ...rangeOf(contest, valid) }]),
    { kind: 'blank', ...rangeOf(contest, blank) },
    { kind: 'invalid', ...rangeOf(contest, invalid) },
    ...(quorum ? [{ kind: 'quorum', ...quorum, outcome: quorum.state }] : []),
    ...(minimum === undefined ? [] : [{ kind: 'minimum', needed: minimum }]),
    ...roundRows(contest),
  ];
}

function partyOutcome(party: string, { outcome }: Status): string {
  if (outcome === null) return 'open';
  if (outcome.winner === null) return outcome.pending ? 'pending' : 'nobody wins';
  return outcome.winner === party ? 'won' : 'lost';
}

function rowsOf(status: Status): Row[] {
  const contests = status.districts.flatMap((district) =>
    contestsIn(district).flatMap((it, place) => {
      const [count, contest] = [countOf(status, isPartial(it)), place > 0 ? it.id : undefined];
      return contestRows(it).map((row) => ({ ...row, district: district.id, count, contest }));
    }),
  );
  const count = countOf(status, status.districts.some(isPartial));
  const seats = status.seats.parties.map((it) => ({
    ...it,
    kind: 'seats',
    count,
    outcome: partyOutcome(it.party, status),
  }));
  return [...contests, ...seats];
}

/** One rectangular table: each contest's votes, then each party's seats, as ranges. */
export function resultsCsv(status: Status): string {
  const rows = rowsOf(status);
  const isUsed = (column: string): boolean => rows.some((row) => row[column as Column] !== undefined);
  const columns = [...Object.keys(COLUMNS), ...Object.keys(RARE_COLUMNS).filter(isUsed)] as Column[];
  const line = (row: Row): string => `${columns.map((column) => cell(row[column])).join(',')}\r\n`;
  return BYTE_ORDER_MARK + [{ ...COLUMNS, ...RARE_COLUMNS }, ...rows].map(line).join('');
}
