import { certify } from '#election';
import type { Entry, Obstacle } from '#protocol';
import type { ContestCount } from './contest/contest-count';
import { drawIn } from './contest/lot';
import { figuresOf, NO_MARKS } from './contest/marks';
import type { Piece, Readings } from './custody/box-ledger';
import { isWhole } from './custody/reports';
import type { DistrictCount } from './district-count';
import { sizeOf } from './figures';

/** So many stations in a row, or one so often, would not count a box: that is no longer chance. */
const RELEASES = 3;

function entryOf(
  { contests: [own, ...rest] }: DistrictCount,
  station: string,
  entered: Readings | null,
): Entry {
  const further = rest.flatMap(({ id, place, candidates }) => {
    const reading = entered?.[place];
    return reading ? [[id, figuresOf(reading.marks, candidates)] as const] : [];
  });
  return {
    station,
    ...figuresOf(entered?.[0]?.marks ?? NO_MARKS, own.candidates),
    ...(further.length > 0 && { contests: Object.fromEntries(further) }),
  };
}

/** A piece with the entries that stations have made of it. */
export function entriesOf(
  count: DistrictCount,
  { box, first, ballots, entries }: Piece,
): { box: string; first: number; ballots: number; entries: Entry[] } {
  return {
    box: count.custody.boxes[box].id,
    first,
    ballots,
    entries: entries.map((it) => entryOf(count, it.holder?.name ?? '', it.entered)),
  };
}

function inAnnulled(count: DistrictCount, place: number): Obstacle {
  const { id: box, ballots } = count.custody.boxes[place];
  const entries = count.custody.ledger(place).reportsSinceAnnulled.map((it) => ({
    ...entryOf(count, it.source, it.readings),
    ballots: it.ballots,
  }));
  return { kind: 'annulled-report', box, ballots, entries };
}

/** A box's reports, after the figures of its stations. */
function voicesOn(count: DistrictCount, box: number): Entry[] {
  const { pieces, liveReports } = count.custody.ledger(box);
  const listed = count.custody.boxes[box];
  const voice = (by: string, readings: Readings, isAll: boolean): Entry => ({
    ...entryOf(count, by, readings),
    ballots: sizeOf(readings),
    ...(!isAll && { partial: true }),
  });
  return [
    ...pieces.flatMap(({ accepted, entries, ballots }) =>
      accepted
        ? voice('The count', accepted, ballots === listed.ballots)
        : entries.map((it) => voice(it.holder?.name ?? '', it.entered ?? [], ballots === listed.ballots)),
    ),
    ...liveReports.map((it) => voice(it.source, it.readings, isWhole(it, listed))),
  ];
}

function inCustody(count: DistrictCount, place: number): Obstacle[] {
  const { id: box, ballots, most } = count.custody.boxes[place];
  const ledger = count.custody.ledger(place);
  const { statements, pieces, differing, writtenOff, weighed } = ledger;
  if (writtenOff && !weighed.waits) return [];
  const waiting = weighed.waits && { why: weighed.waits, entries: voicesOn(count, place) };
  const obstacles = statements.flatMap(({ problem, by, note, found = 0 }): Obstacle[] => {
    const report = { box, ballots, by, note };
    if (problem !== 'size') return problem === 'unlisted' ? [] : [{ kind: problem, ...report }];
    const more = { ...(most !== undefined && { most }), ...(waiting && { entries: waiting.entries }) };
    return [{ kind: problem, ...report, found, ...more }];
  });
  // The size has to be answered first, and that may be all that its reports wait for.
  if (waiting && !ledger.says('size')) obstacles.push({ kind: 'report', box, ballots, ...waiting });
  for (const piece of differing > 0 ? pieces : [])
    if (piece.state === 'differs') obstacles.push({ kind: 'difference', ...entriesOf(count, piece) });
  return obstacles;
}

function inFigures(contest: ContestCount, place: number): Obstacle[] {
  if (!contest.heldUp.has(place)) return [];
  const { id: box, ballots } = contest.custody.boxes[place];
  const about = { ...contest.named, box, ballots };
  const obstacles = contest
    .unlistedIn(place)
    .map(({ by, note, name = '' }): Obstacle => ({ kind: 'unlisted', ...about, by, note, name }));
  if (contest.isUnconfirmed(place))
    obstacles.push({ kind: 'unconfirmed', ...about, added: contest.addedSince(place).map((it) => it.name) });
  const { disputed } = contest.boxTally(place).marks;
  if (disputed > 0 && !contest.custody.ledger(place).writtenOff)
    obstacles.push({ kind: 'disputed', ...about, ballots: disputed });
  return obstacles;
}

function inPools(contest: ContestCount): Obstacle[] {
  const { pools, tally, candidates } = contest;
  if (contest.proved || pools.places.length === 0) return [];
  const verdict = certify(contest, contest.standing);
  return pools.places.flatMap((pool) => {
    const names = candidates.filter((_, j) => pools.mayHold(pool, j, tally) > 0n).map(({ name }) => name);
    const isInTheWay = verdict.kind === 'split' && (verdict.pool === pool || names.length > 0);
    const isAskedAgain = pools.lapsed.has(pool) && tally[pool] > 0n;
    const votes = String(tally[pool]);
    return isInTheWay || isAskedAgain
      ? [{ kind: 'split', ...contest.named, pool: candidates[pool].name, votes, names }]
      : [];
  });
}

function unfilled(contest: ContestCount): Obstacle[] {
  const outcome = contest.lot ? undefined : contest.proved?.outcome;
  const draw = (outcome?.winner === null || outcome?.tied) && drawIn(contest, contest.standing);
  if (!draw) return [];
  const eligible = draw.among.map((j) => contest.candidates[j].name);
  return [{ kind: 'unfilled', ...contest.named, eligible, winners: draw.winners }];
}

/** What holds a district up, as far as its log shows. */
export function obstaclesIn(count: DistrictCount): Obstacle[] {
  const { custody, contests } = count;
  const heldUp = [...new Set(contests.flatMap((it) => [...it.heldUp]))].sort((a, b) => a - b);
  const obstacles = heldUp.flatMap((box) =>
    custody.ledger(box).annulled
      ? [inAnnulled(count, box)]
      : [...inCustody(count, box), ...contests.flatMap((it) => inFigures(it, box))],
  );
  for (const { releases: times = 0, piece, holder } of custody.out) {
    const { id: box, ballots } = custody.boxes[piece.box];
    if (times >= RELEASES)
      obstacles.push({ kind: 'given-back', box, ballots, times, by: holder?.name ?? '' });
  }
  obstacles.push(...contests.flatMap(inPools));
  const awaitsOnlyReserve = ({ sums, place, proved }: ContestCount): boolean =>
    sums.boxesPending === 0 && (place === 0 || !proved);
  if (custody.reserve > 0n && contests.some(awaitsOnlyReserve))
    obstacles.push({ kind: 'reserve', reserve: String(custody.reserve) });
  return [...obstacles, ...contests.flatMap(unfilled)];
}
