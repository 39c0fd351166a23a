import fc from 'fast-check';
import {
  applyToDistrict,
  claim,
  commandDistrict,
  commandNation,
  DistrictCount,
  isSettled,
  milestoneEvents,
  release,
  report,
  submit,
  summarise,
  type DistrictEvent,
  type Ticket,
} from '#count';
import { certify, parseElection, seededRandom, type Election } from '#election';
import { InProcessCount } from './in-process-count';
import { attachPlanner, Planner } from './planner';

const NAMES = ['Red', 'Blue', 'Rest'];
const STATIONS = ['a', 'b', 'c'].map((id) => ({ id, name: id }));
const SITES = new Map([['default', STATIONS.length]]);
const SHRINKING = ['write-off', 'resize', 'correct', 'found', 'close-reserve', 'set-reserve'];
const NO_HEAD = { length: 0, hash: '' };

/** A night on which stations and a supervisor do whatever comes to mind, sensible or not. */
class Night {
  private readonly random;
  readonly election: Election;
  readonly count: InProcessCount;
  readonly logs: DistrictEvent[][] = [[], []];
  private readonly tickets: [district: number, ticket: Ticket][] = [];
  private late = 0;
  /** The last act was a supervisor's word that there are fewer ballots. */
  mayShrink = false;

  constructor(seed: number) {
    this.random = seededRandom(seed);
    const rule = this.pick(['plurality', 'majority']);
    const box = (id: number) => ({
      id: `b${id}`,
      ballots: this.below(6),
      weight: 1 + this.below(3),
      numbered: this.below(2) === 0,
    });
    const parsed = parseElection({
      rule,
      strategy: this.pick(['guided', 'as-listed', `${rule}-adaptive`]),
      stopAt: this.pick(['national', 'districts', 'full']),
      entries: this.pick([1, 2]),
      jobSize: this.pick([undefined, 1, 2]),
      districts: ['north', 'south'].map((id) => ({
        id,
        reserve: this.below(3),
        candidates: ['Red', 'Blue', { name: 'Rest', pool: this.below(3) === 0 }],
        boxes: [0, 1, 2, 3].map(box),
      })),
    });
    if (!parsed.ok) throw new Error(JSON.stringify(parsed.error));
    this.election = parsed.value;
    this.count = new InProcessCount(this.election, {
      event: (district, event) => this.logs[district].push(JSON.parse(JSON.stringify(event))),
    });
  }

  below = (limit: number) => Math.floor(this.random() * limit);
  pick = <T>(items: readonly T[]) => items[this.below(items.length)];

  private figures(ballots: number, clean = false) {
    const found = { votes: {} as Record<string, number>, blank: 0, disputed: 0 };
    for (let ballot = 0; ballot < ballots; ballot++) {
      const kind = clean ? 'Red' : this.pick([...NAMES, 'Red', 'Red', 'Blue', 'blank', 'disputed']);
      if (kind === 'blank' || kind === 'disputed') found[kind]++;
      else found.votes[kind] = (found.votes[kind] ?? 0) + 1;
    }
    return found;
  }

  private claimOne(district: number, number: number, station = this.pick(STATIONS)) {
    const taken = this.count.change(district, (draft) =>
      claim(draft, this.count.nation.count, number, station),
    );
    if (taken.kind !== 'held') return null;
    const ticket = { inspection: number, station: station.id, lease: taken.inspection.holder!.lease };
    this.tickets.push([district, ticket]);
    return ticket;
  }

  private command(district: number, ...commands: object[]) {
    const step = { commands, by: 'supervisor', reason: String(this.random()) } as any;
    const [before, logged] = [mostOf(this.count.district(district)), this.logs[district].length];
    const done = this.count.change(district, (draft) =>
      commandDistrict(draft, this.count.nation.count, step),
    );
    if (!done.ok && this.logs[district].length > logged) throw new Error('a refused step was stored');
    this.mayShrink ||= done.ok && commands.some(({ action }: any) => SHRINKING.includes(action));
    if (!done.ok && mostOf(this.count.district(district)) !== before)
      throw new Error('a refused step had an effect');
  }

  private stationAct() {
    if (this.tickets.length === 0) return;
    const [district, ticket] = this.tickets[Math.max(0, this.tickets.length - 1 - this.below(4))];
    const nation = this.count.nation.count;
    const { ballots } = this.count.district(district).custody.inspections[ticket.inspection].piece;
    this.count.change(district, (draft) => {
      const kind = this.below(10);
      if (kind === 0) return release(draft, nation, ticket);
      if (kind === 1)
        return report(draft, nation, ticket, {
          problem: this.pick(['missing', 'size', 'unlisted'] as const),
          name: 'Green',
          found: this.below(6),
        });
      return submit(draft, nation, ticket, this.figures(kind === 2 ? ballots + 1 : ballots, kind > 6));
    });
  }

  private someCommand(district: number) {
    const { boxes, heldUp } = this.count.district(district).contest;
    const box = (heldUp.size > 0 && this.below(2) === 0 ? boxes[this.pick([...heldUp])] : this.pick(boxes))
      .id;
    const ballots = this.below(5);
    const first = this.pick([undefined, undefined, 1, 2, 3]);
    return this.pick([
      ...['missing', 'found', 'found', 'write-off', 'confirm'].map((action) => ({ action, box })),
      { action: 'resize', box, ballots },
      { action: 'recount', box, first },
      { action: 'choose', box, first, entry: this.pick([1, 2]) },
      { action: 'correct', box, first, ballots, ...this.figures(ballots) },
      { action: 'rule', box, votes: { [this.pick(NAMES)]: 1 } },
      { action: 'add-box', box: { id: `late${this.late++}`, ballots, weight: 2 } },
      { action: 'close-reserve' },
      { action: 'set-reserve', reserve: ballots },
      { action: 'add-candidate', name: this.pick(['Green', 'Red']) },
      { action: 'fill', winner: this.pick(NAMES), method: 'lot' },
      { action: 'split', pool: 'Rest', into: [{ name: this.pick(['Red', 'Green']), votes: 1 }] },
    ]);
  }

  act() {
    this.mayShrink = false;
    const district = this.below(2);
    const kind = this.below(20);
    const out = [...this.count.district(district).custody.out];
    if (kind < 6) this.claimOne(district, out.length > 0 ? this.pick(out).number : this.below(5));
    else if (kind < 13) this.stationAct();
    else if (kind < 16)
      this.command(
        district,
        ...Array.from({ length: this.pick([1, 1, 2]) }, () => this.someCommand(district)),
      );
    else if (kind === 16)
      commandNation(this.count.nation, {
        type: 'commanded',
        by: '',
        action: this.pick(['pause', 'resume', 'resume']),
      });
    else this.count.step(SITES, 0);
  }

  /** Clears every obstacle and counts to the end. */
  finish() {
    for (const action of [{ action: 'stop-at', stopAt: 'full' }, { action: 'resume' }]) {
      commandNation(this.count.nation, { type: 'commanded', by: '', ...action } as any);
    }
    for (let turn = 0; turn < 500 && this.count.nation.count.state !== 'finished'; turn++) {
      this.count.step(SITES, 0);
      for (const district of [0, 1]) {
        const { contest: state, custody } = this.count.district(district);
        this.command(district, { action: 'close-reserve' });
        for (const box of [...state.heldUp]) {
          const { id } = state.boxes[box];
          const [{ pieces }, { marks }] = [custody.ledger(box), state.boxTally(box)];
          this.command(district, { action: 'confirm', box: id });
          this.command(district, { action: 'found', box: id });
          this.command(district, { action: 'rule', box: id, votes: { Red: marks.disputed } });
          for (const { first } of pieces)
            this.command(district, { action: 'choose', box: id, first, entry: 1 });
        }
        if (certify(state, state.standing).kind === 'split') {
          this.command(district, {
            action: 'split',
            pool: 'Rest',
            into: [{ name: 'Blue', votes: String(state.tally[2]) }],
          });
        }
        for (const { number, piece } of [...custody.out]) {
          const ticket = this.claimOne(district, number);
          if (ticket)
            this.count.change(district, (draft) =>
              submit(draft, this.count.nation.count, ticket, this.figures(piece.ballots, true)),
            );
        }
      }
      this.count.step(SITES, 0);
    }
  }
}

/** All weight that is counted or could still be. */
function mostOf({ contest }: DistrictCount) {
  const { tally, spoiled, left } = contest.standing;
  return tally.reduce((sum, it) => sum + it, spoiled + left);
}

/** Adds the boxes up again from their pieces, the slow way. */
function expectSumsToBeTrue(count: DistrictCount) {
  const { custody, contest } = count;
  let [most, inspected, out] = [custody.reserve, 0, 0];
  custody.boxes.forEach(({ ballots, weight, numbered }, box) => {
    const { pieces, writtenOff, sizesFound } = custody.ledger(box);
    let [next, counted] = [1, 0];
    for (const piece of pieces) {
      // The pieces tile the box, so no ballot is in two.
      if (piece.first !== next || (piece.state === 'counted') !== (piece.accepted !== null))
        throw new Error('a piece is out of place');
      if (new Set(piece.entries.map((it) => it.holder!.station)).size < piece.entries.length)
        throw new Error('one station entered twice');
      next += piece.ballots;
      counted += piece.accepted ? piece.ballots : 0;
    }
    const flying = pieces.filter(({ state }) => state === 'out').length;
    if (next - 1 > ballots || (!numbered && flying > 1)) throw new Error('too much of a box is out');
    out += flying;
    inspected += counted;
    const { disputed } = contest.boxTally(box).marks;
    most += BigInt(writtenOff ? counted - disputed : Math.max(ballots, ...sizesFound)) * weight;
  });
  const found = [
    mostOf(count),
    custody.sums.inspected,
    custody.out.size,
    isSettled(count),
    contest.tally.every((it) => it >= 0n),
  ];
  const expected = [most, inspected, out, true, true];
  if (found.join() !== expected.join()) throw new Error(`The sums are ${found}, not ${expected}`);
}

describe('the state machine, under random commands', () => {
  it('keeps its sums true, never loses doubt unasked, folds again to the same state and choice, and can always be finished', () => {
    const seen = new Set<string>();
    fc.assert(
      fc.property(fc.integer(), (seed) => {
        const night = new Night(seed);
        for (let turn = 0; turn < 120; turn++) {
          const before = [0, 1].map((district) => mostOf(night.count.district(district)));
          night.act();
          // The running sums must notice whatever a look at every district would.
          night.count.settle(0);
          const lacking = milestoneEvents(night.count.nation.count, night.count.summaries, 0);
          if (lacking.length > 0) throw new Error(`The election's log lacks ${JSON.stringify(lacking)}`);
          for (const district of [0, 1]) {
            expectSumsToBeTrue(night.count.district(district));
            if (!night.mayShrink && mostOf(night.count.district(district)) < before[district])
              throw new Error('doubt shrank as a side effect');
          }
        }
        night.logs.forEach((log, district) => {
          const again = new DistrictCount(night.election, night.election.districts[district]);
          attachPlanner(again);
          log.forEach((event) => applyToDistrict(again, event, NO_HEAD));
          const live = night.count.district(district);
          expect(summarise(again, NO_HEAD)).toEqual({
            ...summarise(live, NO_HEAD),
            provedAt: 0,
            changedAt: 0,
          });
          expect(Planner.of(again).next('default')).toBe(Planner.of(live).next('default'));
          log.forEach((event) => seen.add(event.type === 'commanded' ? event.action : event.type));
        });
        night.finish();
        expect(night.count.nation.count.state).toBe('finished');
        for (const district of [0, 1]) expect(night.count.district(district).contest.standing.left).toBe(0n);
      }),
      { seed: 6, numRuns: Number(process.env.CLINCH_PROPERTY_RUNS ?? 150) },
    );
    expect([...seen]).toEqual(
      expect.arrayContaining([
        'reopened',
        'withdrawn',
        'reported',
        'recount',
        'correct',
        'choose',
        'rule',
        'resize',
        'split',
        'confirm',
      ]),
    );
  });
});
