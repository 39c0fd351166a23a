import type { Obstacle } from './adapter';
import { annul } from './amendments';
import { insist } from './fault';
import type { Hall } from './hall';
import type { Box } from './paper';
import { haveSameFigures, isOverlooked, sort, type Sorted } from './piles';
import type { Repair, Repairs } from './repairs';

function settleEntries({ chance }: Hall, repairs: Repairs, box: Box, first: number): Repair {
  const run = repairs.minutes.of(box).runs.get(first);
  insist(run && !run.accepted, 'the list has entries that nobody made, or that are settled');
  const paper = box.ballots
    .slice(first - 1, first - 1 + run.ballots)
    .map((it) => sort(it, repairs.minutes.lines));
  const right = run.entries.findIndex(({ sorted }) =>
    haveSameFigures(repairs.minutes.district, box, sorted, paper),
  );
  if (right >= 0 && chance.oneIn(2)) return repairs.choose(box, first, right === 0 ? 1 : 2);
  return chance.oneIn(3) ? repairs.recount(box, first) : repairs.correct(box, run);
}

function settleSize({ chance, mishaps }: Hall, repairs: Repairs, box: Box): Repair[] {
  const isWrong = (it: Box) => {
    const { bound, size } = repairs.minutes.of(it);
    return bound === undefined ? size !== it.ballots.length : bound < it.ballots.length;
  };
  if (!isWrong(box)) return [chance.oneIn(2) ? repairs.dismiss(box) : repairs.resize(box)];
  if (!box.mergedWith || !isWrong(box.mergedWith) || repairs.minutes.of(box.mergedWith).isAnnulled)
    return [repairs.resize(box)];
  mishaps.add('merged boxes');
  return [box, box.mergedWith]
    .sort((a, b) => a.ballots.length - b.ballots.length)
    .map((it) => repairs.resize(it));
}

function settleAdded({ chance }: Hall, repairs: Repairs, box: Box, added: readonly string[]): Repair[] {
  const { runs, inForce } = repairs.minutes.of(box);
  const isStale = (sorted: readonly Sorted[] = []) =>
    sorted.some((it) => isOverlooked(it) && added.includes(it.ballot.for));
  if (inForce) return [isStale(inForce.sorted) ? repairs.overrule(box) : repairs.confirm(box)];
  const stale = [...runs.values()].filter(({ accepted }) => isStale(accepted));
  if (stale.length === 0) return [repairs.confirm(box)];
  return chance.oneIn(2) ? [repairs.recount(box)] : stale.map((run) => repairs.correct(box, run));
}

/** What a supervisor does about an item of the list, after a look at the paper. */
export function wayOut(hall: Hall, repairs: Repairs, item: Obstacle): Repair[] {
  const { chance, mishaps } = hall;
  const box = hall.box(repairs.district, 'box' in item ? item.box : '');
  switch (item.kind) {
    case 'difference':
    case 'lone-entry':
      mishaps.add(item.kind === 'difference' ? 'entries that differ' : 'a lone entry');
      return [settleEntries(hall, repairs, box, item.first)];
    case 'disputed': {
      const places = repairs.disputed(box);
      insist(item.ballots === places.length, `${places.length} ballots await a ruling, not ${item.ballots}`);
      return [repairs.rule(box, chance.some(places))];
    }
    case 'missing':
      return [hall.mislaid.has(box) && chance.oneIn(2) ? repairs.writeOff(box) : repairs.found(box)];
    case 'size':
      return hall.befalls('a box in doubt that goes missing', 4)
        ? [repairs.missing(box)]
        : settleSize(hall, repairs, box);
    case 'unlisted':
      mishaps.add('a name that is not listed');
      return [
        repairs.minutes.lines.includes(item.name)
          ? [{ action: 'found', box: box.id, problem: 'unlisted' }]
          : repairs.addCandidate(item.name),
      ];
    case 'unconfirmed':
      return settleAdded(hall, repairs, box, item.added);
    case 'report':
      return [repairs.overrule(box)];
    case 'annulled-report':
      return [annul(box)];
    case 'given-back':
      return [];
    case 'split': {
      const shares = repairs.pooled();
      insist(shares.length > 0, 'a split is asked for, and the pool is empty');
      return [repairs.split(chance.some(shares))];
    }
    case 'reserve': {
      const late = repairs.minutes.district.boxes.find((it) => !repairs.minutes.boxes.has(it));
      return [late && !chance.oneIn(4) ? repairs.addBox(late) : repairs.reserve(0)];
    }
    case 'unfilled':
      if (item.contest) return [[{ action: 'fill', contest: item.contest, winner: 'No', method: 'run-off' }]];
      return [repairs.fill(item.eligible, item.winners)];
    default:
      throw new Error(`nothing that happened explains the item ${item.kind}`);
  }
}
