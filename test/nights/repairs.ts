import type { DistrictCommand } from './adapter';
import type { Run } from './box-minutes';
import type { Hall } from './hall';
import type { Statement } from './minutes';
import { boxDocument, LEVY, POOL, type Box } from './paper';
import { figuresOf, ownFigures, sort, type Sorted } from './piles';

/** A command, and what the supervisor means by it. */
export type Repair = [DistrictCommand, ...Statement[]];

/** The commands that a supervisor can give in one district, each worked out from the paper. */
export class Repairs {
  readonly minutes;

  constructor(
    private readonly hall: Hall,
    readonly district: number,
  ) {
    this.minutes = hall.minutes[district];
  }

  confirm = (box: Box): Repair => [{ action: 'confirm', box: box.id }];
  writeOff = (box: Box): Repair => [
    { action: 'write-off', box: box.id },
    { says: 'written off', box },
  ];
  recount = (box: Box, first?: number): Repair => [
    { action: 'recount', box: box.id, first },
    { says: 'recount', box, first },
  ];

  missing(box: Box): Repair {
    this.hall.mislaid.add(box);
    return [{ action: 'missing', box: box.id }];
  }

  found(box: Box): Repair {
    this.hall.mislaid.delete(box);
    return [
      { action: 'found', box: box.id },
      { says: 'is there', box },
    ];
  }

  /** A desk was wrong, and the size that is listed is right. */
  dismiss = (box: Box): Repair => [
    { action: 'found', box: box.id, problem: 'size' },
    { says: 'size stands', box },
  ];

  resize(box: Box): Repair {
    this.hall.mislaid.delete(box);
    const ballots = box.ballots.length;
    return [
      { action: 'resize', box: box.id, ballots },
      { says: 'size', box, ballots },
    ];
  }

  addBox(box: Box): Repair {
    const { weight, ...rest } = boxDocument(this.hall.paper, box);
    const weighs = [...this.minutes.boxes.keys()].some((it) => it.weight > 1);
    const isForgotten = weighs && this.hall.befalls('a late box whose weight is forgotten', 4);
    return [
      {
        action: 'add-box',
        contests: box.hasLevy ? [LEVY.id] : [],
        box: isForgotten ? rest : { ...rest, ...(weight && { weight }) },
      },
      { says: 'arrived', box },
    ];
  }

  reserve(weight: number): Repair {
    return [
      weight > 0 ? { action: 'set-reserve', reserve: weight } : { action: 'close-reserve' },
      { says: 'reserve', weight },
    ];
  }

  addCandidate(name: string): Repair {
    return [
      { action: 'add-candidate', name, party: this.minutes.district.parties[name] },
      { says: 'candidate', name },
    ];
  }

  choose(box: Box, first: number, entry: 1 | 2): Repair {
    return [
      { action: 'choose', box: box.id, first, entry },
      { says: 'choice', box, first, entry },
    ];
  }

  /** With no `run`, it overrules the box's reports. A box under a bound is one run. */
  correct(box: Box, run?: Pick<Run, 'first' | 'ballots'>): Repair {
    const first = run?.first;
    const isPart = run && this.minutes.of(box).bound === undefined;
    const seen = isPart ? box.ballots.slice(run.first - 1, run.first - 1 + run.ballots) : box.ballots;
    const sorted = seen.map((it) => sort(it, this.minutes.lines));
    return [
      { action: 'correct', box: box.id, first, ...figuresOf(this.minutes.district, box, sorted) },
      { says: 'correction', box, first, sorted },
    ];
  }

  overrule(box: Box): Repair {
    this.hall.mishaps.add('reports that are overruled');
    return this.hall.chance.oneIn(2) ? this.correct(box) : this.recount(box);
  }

  disputed(box: Box) {
    return this.minutes
      .of(box)
      .figures()
      .flatMap((it, place) => (it?.pile === 'disputed' ? place : []));
  }

  rule(box: Box, places: readonly number[]): Repair {
    const counted = this.minutes.of(box).figures();
    const on = places.map((place): [number, Sorted] => [
      place,
      sort({ ...counted[place]!.ballot, unclear: false }, this.minutes.lines),
    ]);
    const figures = ownFigures(
      this.minutes.district,
      on.map(([, sorted]) => sorted),
    );
    return [
      { action: 'rule', box: box.id, ...figures },
      { says: 'ruling', box, on },
    ];
  }

  /** By name: the weight in the counted write-in piles that the board does not yet show under that name. */
  pooled() {
    const { tally } = this.hall.shown.districts[this.district];
    const weights = new Map<string, number>();
    for (const [box, said] of this.minutes.boxes) {
      for (const it of said.counted()) {
        const names = it && it.pile in tally ? [it.ballot.for, ...(it.ballot.also ?? [])] : [];
        for (const name of names) weights.set(name, (weights.get(name) ?? 0) + box.weight);
      }
    }
    return [...weights]
      .map(([name, weight]) => ({ name, votes: weight - Number(tally[name] ?? 0) }))
      .filter(({ votes }) => votes > 0);
  }

  split(shares: readonly { name: string; votes: number }[]): Repair {
    const { parties } = this.minutes.district;
    const into = shares.map(({ name, votes }) => ({ name, party: parties[name], votes }));
    return [
      { action: 'split', pool: POOL, into },
      ...shares.map(({ name }) => ({ says: 'split to' as const, name })),
    ];
  }

  fill(among: readonly string[], seats: number): Repair {
    const start = this.hall.chance.between(0, among.length - 1);
    const winners = [...among, ...among].slice(start, start + seats);
    const method = this.hall.paper.terms.rule === 'majority' ? 'run-off' : 'lot';
    this.hall.mishaps.add(this.minutes.lot ? 'a lot that is asked for again' : `a ${method}`);
    if (seats > 1) this.hall.mishaps.add('a lot for several seats');
    return [
      { action: 'fill', winners, method },
      { says: 'lot', winners, among },
    ];
  }
}
