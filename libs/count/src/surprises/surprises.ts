import { ruleOf } from '#election';
import type { AttentionItem, Status, Surprise, Suspected } from '#protocol';
import type { ContestCount } from '../contest/contest-count';
import { ballotsIn, sameMarks } from '../contest/marks';
import type { DistrictCount } from '../district-count';
import { listed } from '../way-out';
import type { DistrictSummary } from '../summary';
import { sum, type SeenBox } from './box-forecast';
import { proofRestsOn } from './rests-on';
import { suspicionsAmong, type Suspicion } from './suspicions';

// Nothing that counts, proves or sends out a box may call this: it is for those who read, and takes a pass over the boxes.

function seen(contest: ContestCount, box: number): SeenBox {
  const { custody } = contest;
  const { prior, hasPrior, most } = contest.boxes[box];
  const { marks } = contest.boxTally(box);
  const [ballots, holds] = [ballotsIn(marks), custody.most(box)];
  return {
    prior: hasPrior ? prior : null,
    votes: contest.votes(box),
    ballots,
    spoiled: marks.blank + marks.invalid,
    whole: ballots >= holds,
    size: most ?? holds,
    bounded: most !== undefined,
    inPieces: !custody.goesWhole(box),
  };
}

function inNames(
  { candidates }: ContestCount,
  { mistake, expected }: Suspicion,
  votes: readonly number[],
  idOf: (place: number) => string,
): Suspected {
  const figure = (j: number): Suspected['figures'][number] => ({
    name: candidates[j].name,
    entered: votes[j],
    expected: expected[j],
  });
  if (mistake.kind === 'swap') return { mistake: 'swap', figures: mistake.pair.map(figure) };
  if (mistake.kind === 'digit')
    return { mistake: 'digit', figures: [figure(mistake.candidate)], meant: mistake.meant };
  const off = (j: number): number => Math.abs(votes[j] - expected[j]);
  const furthest = [...votes.keys()].sort((a, b) => off(b) - off(a)).slice(0, 2);
  return { mistake: 'sheet', figures: furthest.map(figure), other: idOf(mistake.other), same: mistake.same };
}

function surprisesOf(
  contest: ContestCount,
  all: readonly ContestCount[],
): { surprise: Surprise; stake: number }[] {
  const { custody, place } = contest;
  const carried = [...custody.boxes.keys()].filter(
    (box) => contest.carries(box) && !custody.ledger(box).annulled,
  );
  const boxes = carried.map((box) => seen(contest, box));
  return suspicionsAmong(boxes, ruleOf(contest).form).flatMap((suspicion) => {
    const [box, { votes, ballots, whole }] = [carried[suspicion.box], boxes[suspicion.box]];
    const checked = custody.ledger(box).checked?.[place];
    if (!votes || (checked && sameMarks(checked, contest.boxTally(box).marks))) return [];
    const added = all.flatMap((it) => it.addedSince(box).map(({ name }) => name));
    const surprise: Surprise = {
      kind: 'surprise',
      ...contest.named,
      box: custody.boxes[box].id,
      ballots,
      ...inNames(contest, suspicion, votes, (other) => custody.boxes[carried[other]].id),
      decisive: proofRestsOn(contest, box, suspicion.mistake, whole),
      ...(added.length > 0 && { added }),
    };
    const off = sum(votes.map((count, j) => Math.abs(count - suspicion.expected[j])));
    return { surprise, stake: off * Number(custody.boxes[box].weight) };
  });
}

/** Those that a proof rests on come first. Otherwise the order is kept. */
function decisiveFirst<Item extends { readonly decisive: boolean }>(items: readonly Item[]): Item[] {
  return items.toSorted((a, b) => Number(b.decisive) - Number(a.decisive));
}

/** A district's figures that look mistaken, and that no supervisor has checked: the furthest from their forecast first. */
export function surprisesIn({ contests }: DistrictCount): Surprise[] {
  const all = contests.flatMap((it) => surprisesOf(it, contests)).sort((a, b) => b.stake - a.stake);
  return decisiveFirst(all.map(({ surprise }) => surprise));
}

/** All districts' surprises, as the supervisor's list has them. */
export function listedSurprises(
  districts: readonly DistrictSummary[],
  byDistrict: readonly (readonly Surprise[])[],
): (AttentionItem & Surprise)[] {
  const items = districts.flatMap((summary, place) =>
    byDistrict[place].map((it) => {
      const { candidates } = summary.further.find(({ id }) => id === it.contest) ?? summary;
      return {
        ...listed(
          it,
          summary.id,
          candidates.map(({ name }) => name),
        ),
        ...it,
      };
    }),
  );
  return decisiveFirst(items);
}

/** The status with the numbers of its districts' surprises. */
export function withSurprises(status: Status, byDistrict: readonly (readonly Surprise[])[]): Status {
  const numbers = (all: readonly Surprise[]): Pick<Status, 'surprises'> =>
    all.length > 0
      ? { surprises: { listed: all.length, decisive: all.filter((it) => it.decisive).length } }
      : {};
  const districts = status.districts.map((it, place) =>
    byDistrict[place].length > 0 ? { ...it, ...numbers(byDistrict[place]) } : it,
  );
  return { ...status, ...numbers(byDistrict.flat()), districts };
}
