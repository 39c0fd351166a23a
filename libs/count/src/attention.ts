import { certify } from '#election';
import type { Entry, Obstacle } from '#protocol';
import { eligible } from './contest/lot';
import { figuresOf, NO_MARKS } from './contest/marks';
import type { Piece } from './custody/box-ledger';
import type { DistrictCount } from './district-count';

/** So many stations in a row, or one so often, would not count a box: that is no longer chance. */
const RELEASES = 3;

/** A piece with the entries that stations have made of it. */
export function entriesOf(
  { custody, contest }: DistrictCount,
  { box, first, ballots, entries }: Piece,
): { box: string; first: number; ballots: number; entries: Entry[] } {
  return {
    box: custody.boxes[box].id,
    first,
    ballots,
    entries: entries.map(({ holder, entered }) => ({
      station: holder?.name ?? '',
      ...figuresOf(entered?.marks ?? NO_MARKS, contest.candidates),
    })),
  };
}

function boxObstacles(count: DistrictCount, place: number): Obstacle[] {
  const { custody, contest } = count;
  const { id: box, ballots } = custody.boxes[place];
  const { statements, pieces, differing, writtenOff } = custody.ledger(place);
  const obstacles = statements.flatMap(({ problem, by, note, found = 0, name = '' }): Obstacle[] => {
    const report = { box, ballots, by, note };
    if (problem === 'unlisted') return [{ kind: problem, ...report, name }];
    if (writtenOff) return [];
    return [problem === 'size' ? { kind: problem, ...report, found } : { kind: problem, ...report }];
  });
  if (contest.isUnconfirmed(place))
    obstacles.push({
      kind: 'unconfirmed',
      box,
      ballots,
      added: contest.addedSince(place).map((it) => it.name),
    });
  if (writtenOff) return obstacles;
  const { disputed } = contest.boxTally(place).marks;
  if (disputed > 0) obstacles.push({ kind: 'disputed', box, ballots: disputed });
  for (const piece of differing > 0 ? pieces : [])
    if (piece.state === 'differs') obstacles.push({ kind: 'difference', ...entriesOf(count, piece) });
  return obstacles;
}

function poolObstacles({ contest, outcome }: DistrictCount): Obstacle[] {
  const { pools, tally, candidates } = contest;
  if (outcome || pools.places.length === 0) return [];
  const verdict = certify(contest, contest.standing);
  return pools.places.flatMap((pool) => {
    const names = candidates.filter((_, j) => pools.mayHold(pool, j, tally) > 0n).map(({ name }) => name);
    const isInTheWay = verdict.kind === 'split' && (verdict.pool === pool || names.length > 0);
    const isAskedAgain = pools.lapsed.has(pool) && tally[pool] > 0n;
    const votes = String(tally[pool]);
    return isInTheWay || isAskedAgain ? [{ kind: 'split', pool: candidates[pool].name, votes, names }] : [];
  });
}

/** What holds a district up, as far as its log shows. */
export function obstaclesIn(count: DistrictCount): Obstacle[] {
  const { custody, contest } = count;
  const obstacles = [...contest.heldUp].sort((a, b) => a - b).flatMap((box) => boxObstacles(count, box));
  for (const { releases: times = 0, piece, holder } of custody.out) {
    const { id: box, ballots } = custody.boxes[piece.box];
    if (times >= RELEASES)
      obstacles.push({ kind: 'given-back', box, ballots, times, by: holder?.name ?? '' });
  }
  obstacles.push(...poolObstacles(count));
  if (custody.reserve > 0n && contest.sums.boxesPending === 0)
    obstacles.push({ kind: 'reserve', reserve: String(custody.reserve) });
  if (count.outcome?.winner === null && !contest.lot) {
    const names = eligible(contest, contest.standing).map((j) => contest.candidates[j].name);
    obstacles.push({ kind: 'unfilled', eligible: names });
  }
  return obstacles;
}
