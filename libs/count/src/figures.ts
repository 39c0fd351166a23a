import { FieldReader, LIMITS, ok, pathTo, ruleOf, type Result } from '#election';
import { refuse, refuseInput, type ContestFigures, type Figures, type Refusal } from '#protocol';
import type { ContestCount } from './contest/contest-count';
import { ballotsIn, NO_MARKS, sameMarks, type Marks } from './contest/marks';
import { FIGURE_FIELDS, isGiven, readMarks } from './contest/read-marks';
import type { Inspection, Reading, Readings } from './custody/box-ledger';
import type { DistrictCount } from './district-count';

export function refuseMismatch(
  entered: number,
  expected: number,
  contest?: ContestCount,
): Result<never, Refusal> {
  const further = contest && contest.place > 0 ? contest.id : undefined;
  const message = `figures${further === undefined ? '' : ` of ${JSON.stringify(further)}`} add up to ${entered} ballots, not ${expected}`;
  const path = further === undefined ? 'votes' : pathTo('contests', further);
  return refuse('count_mismatch', `The ${message}.`, [{ path, message: `the ${message}` }]);
}

/** A name that was added after a claim was still known to a station whose figures have it. */
function knownIn({ candidates }: ContestCount, known: number, { votes, rankings }: ContestFigures): number {
  const isNamed = (name: string): boolean =>
    Object.hasOwn(votes ?? {}, name) ||
    (isGiven(rankings) && (rankings ?? []).some(({ ranking }) => ranking.includes(name)));
  let place = known;
  while (place < candidates.length && isNamed(candidates[place].name)) place++;
  return place;
}

/** The figures of each contest that the box carries; `undefined` where they are left out. */
function byContest(
  read: FieldReader,
  count: DistrictCount,
  box: number,
  figures: Figures,
): (ContestFigures | undefined)[] {
  const further = new Map(Object.entries(read.object('contests', figures.contests ?? {}) ?? {}));
  const all = count.contests.map((contest) => {
    if (contest.place === 0) return figures;
    if (!contest.carries(box) || !further.has(contest.id)) return undefined;
    const given = read.object(pathTo('contests', contest.id), further.get(contest.id), FIGURE_FIELDS);
    further.delete(contest.id);
    return (given ?? {}) as ContestFigures;
  });
  for (const id of further.keys())
    read.note(pathTo('contests', id), 'is no further contest that the box carries');
  return all;
}

function leavesOwnOut(figures: Figures): boolean {
  return (
    isGiven(figures.contests) && !FIGURE_FIELDS.some((key) => key !== 'ballots' && isGiven(figures[key]))
  );
}

export interface Asked {
  readonly box: number;
  readonly ballots: number;
  /** By contest, how many candidates were listed for whoever counted; all of today's by default. */
  readonly known?: readonly number[];
  /** What stands for a contest that the figures leave out, if it is of as many ballots. Empty where any may be left out. */
  readonly kept?: Readings | null;
}

/** Reads figures for so many ballots of a box, in every contest that it carries, or names every fault in them. */
export function readFigures(
  count: DistrictCount,
  figures: Figures,
  { box, ballots, known, kept: earlier }: Asked,
): Result<Readings, Refusal> {
  const kept = earlier?.length && sizeOf(earlier) !== ballots ? null : earlier;
  const read = new FieldReader();
  const given = byContest(read, count, box, figures);
  let mismatch: Result<never, Refusal> | undefined;
  const readings = count.contests.map((contest, place): Reading | null => {
    const path = place === 0 ? '' : pathTo('contests', contest.id);
    const own = place === 0 && kept && leavesOwnOut(figures) ? undefined : given[place];
    if (!own) {
      if (contest.carries(box) && !kept)
        read.note(path, `the box carries ${JSON.stringify(contest.id)}, so its figures are needed too`);
      return kept?.[place] ?? null;
    }
    const marks = readMarks(read, path, contest, own, ballots);
    const covered = own.ballots ?? ballots;
    if (ballotsIn(marks) !== covered) mismatch ??= refuseMismatch(ballotsIn(marks), covered, contest);
    else if (place === 0 ? covered !== ballots : covered > ballots)
      mismatch ??= refuseMismatch(covered, ballots, contest);
    const all: Marks = covered === ballots ? marks : { ...marks, absent: ballots - covered };
    const listed =
      read.faults.length === 0 && known ? knownIn(contest, known[place], own) : contest.candidates.length;
    return { marks: all, known: listed };
  });
  return read.faults.length > 0 ? refuseInput(read.faults) : (mismatch ?? ok(readings));
}

/** How many ballots figures cover where nobody knows beforehand: what they state, or else their sum. */
function ballotsCovered(count: DistrictCount, box: number, figures: Figures): number {
  const read = new FieldReader();
  if (figures.ballots !== undefined) return read.whole('ballots', figures.ballots, 0, LIMITS.ballotsPerBox);
  const sizes = byContest(read, count, box, figures).map((given, place) =>
    given ? ballotsIn(readMarks(read, '', count.contests[place], given)) : 0,
  );
  return leavesOwnOut(figures) ? Math.max(...sizes) : sizes[0];
}

/** For figures whose size nobody knows beforehand. A contest in which it cannot be added up has to state it. */
export function readUnsized(
  count: DistrictCount,
  figures: Figures,
  asked: Omit<Asked, 'ballots'>,
): Result<Readings, Refusal> {
  const isStated = ({ ballots }: ContestFigures): boolean => ballots !== undefined;
  const own = count.contest;
  const needsSize = leavesOwnOut(figures)
    ? count.contests.some((it) => it.place > 0 && ruleOf(it).form === 'marks') &&
      !Object.values(figures.contests ?? {}).every((it) => isStated(it ?? {}))
    : ruleOf(own).form === 'marks';
  if (needsSize && !isStated(figures))
    return refuseInput([
      { path: 'ballots', message: 'must be stated where a ballot can have several votes' },
    ]);
  return readFigures(count, figures, { ...asked, ballots: ballotsCovered(count, asked.box, figures) });
}

export function sizeOf(readings: Readings): number {
  return ballotsIn(readings.find((it) => it)?.marks ?? NO_MARKS);
}

/** Figures for so many ballots; or, for a box that is known only by a bound, for any number up to that. */
export function readSized(count: DistrictCount, figures: Figures, asked: Asked): Result<Readings, Refusal> {
  const { most } = count.custody.boxes[asked.box];
  if (most === undefined) return readFigures(count, figures, asked);
  const readings = readUnsized(count, figures, asked);
  if (!readings.ok || sizeOf(readings.value) <= most) return readings;
  const message = `the figures add up to ${sizeOf(readings.value)} ballots, and the box can hold ${most}`;
  return refuse('count_mismatch', `Too many: ${message}. If it holds more, say what its size is.`, [
    { path: 'votes', message },
  ]);
}

/** A station's result for an inspection. */
export function readEntry(
  count: DistrictCount,
  { piece: { box, ballots }, holder }: Inspection,
  figures: Figures,
): Result<Readings, Refusal> {
  return readSized(count, figures, { box, ballots, known: holder?.known });
}

export function sameReadings(a: Readings, b: Readings): boolean {
  return a.every((reading, place) => {
    const other = b[place];
    return reading && other ? sameMarks(reading.marks, other.marks) : reading === other;
  });
}

/** Figures that have been read, as they go into the log: with nothing else of their sender's, and no needless zero. */
export function toLog({ votes, rankings, blank, invalid, disputed, ballots, contests }: Figures): Figures {
  const fields = { votes, rankings, blank, invalid, disputed, ballots, contests };
  return Object.fromEntries(
    Object.entries(fields).filter(([key, value]) => value || (key === 'ballots' && value === 0)),
  );
}
