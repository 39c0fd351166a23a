import type { DistrictStatus, Status } from '#protocol';
import { anyPartial, candidateRanges, isPartial, rangeOf, type Range } from './ranges';

type Row = readonly (string | number | bigint)[];

const HEADER: Row = ['District', 'Kind', 'Name', 'Party', 'At least', 'At most', 'Count', 'Outcome'];

/** Without it Excel reads UTF-8 as a legacy code page. */
const BYTE_ORDER_MARK = '\ufeff';

/** A leading apostrophe is itself protected, so that removing one always gives the name back. */
const FORMULA = /^(?:['\t\r\n]|\s*[=+\-@＝＋－＠])/;

/** A spreadsheet keeps 15 digits of a number, and turns the rest into zeros. */
const ROUNDED = /^\d{16,}$/;

function cell(value: Row[number]): string {
  const plain = String(value);
  const text = FORMULA.test(plain) || ROUNDED.test(plain) ? `'${plain}` : plain;
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function countOf(status: Status, partial: boolean): string {
  if (status.state === 'cancelled') return partial ? 'partial, cancelled' : 'complete, cancelled';
  return partial ? 'partial' : 'complete';
}

function outcomeOf(name: string, outcome: { readonly winner?: string | null } | null): string {
  if (outcome === null) return 'open';
  if (outcome.winner === null) return 'nobody wins';
  return outcome.winner === name ? 'won' : 'lost';
}

function districtRows(status: Status, district: DistrictStatus): Row[] {
  const count = countOf(status, isPartial(district));
  const row = (kind: string, name: string, party: string, range: Range, outcome: string): Row => [
    district.id,
    kind,
    name,
    party,
    range.atLeast,
    range.atMost,
    count,
    outcome,
  ];
  return [
    ...candidateRanges(district).map((it) => {
      if (it.pool) return row('pool', it.name, '', it, '');
      const filled = district.filledBy === it.name;
      const outcome = filled ? 'seated by lot or run-off' : outcomeOf(it.name, district.outcome);
      return row('candidate', it.name, it.party, it, outcome);
    }),
    row('blank', '', '', rangeOf(district, district.blank), ''),
    row('invalid', '', '', rangeOf(district, district.invalid), ''),
  ];
}

function seatRows(status: Status): Row[] {
  const count = countOf(status, anyPartial(status));
  return status.seats.parties.map(({ party, atLeast, atMost }) => {
    const outcome = status.outcome?.pending ? 'pending' : outcomeOf(party, status.outcome);
    return ['', 'seats', '', party, atLeast, atMost, count, outcome];
  });
}

/** One rectangular table: each district's votes, then each party's seats, all as ranges. */
export function resultsCsv(status: Status): string {
  const rows = [HEADER, ...status.districts.flatMap((it) => districtRows(status, it)), ...seatRows(status)];
  return BYTE_ORDER_MARK + rows.map((row) => `${row.map(cell).join(',')}\r\n`).join('');
}
