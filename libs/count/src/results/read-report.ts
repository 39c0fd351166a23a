import { fail, ok, unknownName, type Fault, type Result } from '#election';
import type { BoxReport } from '#protocol';
import type { Readings } from '../custody/box-ledger';
import type { Report } from '../custody/reports';
import type { DistrictCount } from '../district-count';
import { readUnsized, sizeOf, toLog } from '../figures';

export interface PlacedReport {
  readonly box: number;
  readonly report: Report;
}

interface Parsed {
  readonly box: number;
  readonly readings: Readings;
  /** What it was parsed against. */
  readonly count: DistrictCount;
  readonly commands: number;
}

/** A report is checked, taken and folded. Its figures are parsed once for all three, unless a command comes between. */
const parsed = new WeakMap<BoxReport, Parsed>();

function parse(count: DistrictCount, given: BoxReport): Result<Parsed, readonly Fault[]> {
  const { custody, commands } = count;
  const box = custody.places.get(given.box);
  if (box === undefined)
    return fail([{ path: 'box', message: unknownName('box', given.box, custody.places.keys()) }]);
  const readings = readUnsized(count, given, { box, kept: [] });
  if (!readings.ok) return fail(readings.error.errors ?? []);
  // A further contest that states its ballots may be on only some of the box's, so that alone does not end a bound.
  const isUnsized =
    !readings.value[0] &&
    given.ballots === undefined &&
    Object.values(given.contests ?? {}).every((it) => it.ballots !== undefined);
  if (isUnsized && given.final && custody.boxes[box].most !== undefined)
    return fail([
      { path: 'ballots', message: "must be stated in a final report without the district's own contest" },
    ]);
  return ok({ box, readings: readings.value, count, commands });
}

export function readReport(
  count: DistrictCount,
  source: string,
  given: BoxReport,
): Result<PlacedReport, readonly Fault[]> {
  const known = parsed.get(given);
  const read = known?.count === count && known.commands === count.commands ? ok(known) : parse(count, given);
  if (!read.ok) return read;
  parsed.set(given, read.value);
  const { box, readings } = read.value;
  return ok({ box, report: { source, readings, ballots: sizeOf(readings), final: given.final === true } });
}

/** A report that has been read, as it goes into the log. */
export function loggedReport(given: BoxReport): BoxReport {
  const logged = { box: given.box, ...toLog(given), ...(given.final && { final: true }) };
  const known = parsed.get(given);
  if (known) parsed.set(logged, known);
  return logged;
}
