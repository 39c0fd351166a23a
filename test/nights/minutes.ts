import { BoxMinutes } from './box-minutes';
import { insist } from './fault';
import { POOL, type Box, type District } from './paper';
import { figuresOf, type Sorted } from './piles';

/** Something that a person said and the count acknowledged. `first` is the first ballot of a run, from 1. */
export type Statement =
  | { says: 'entry'; box: Box; first: number; by: string; sorted: Sorted[] }
  | { says: 'other size' | 'size'; box: Box; ballots: number }
  | { says: 'arrived' | 'written off' | 'is there' | 'size stands'; box: Box }
  | { says: 'report'; box: Box; source: string; sorted: Sorted[]; final: boolean }
  | { says: 'annulment'; box: Box; holds: boolean }
  | { says: 'site'; box: Box; site: string }
  | { says: 'withdrawal'; name: string; holds: boolean }
  | { says: 'party'; name: string; party: string }
  | { says: 'full count'; holds: boolean }
  | { says: 'correction'; box: Box; first?: number; sorted: Sorted[] }
  | { says: 'choice'; box: Box; first: number; entry: number }
  | { says: 'recount'; box: Box; first?: number }
  | { says: 'ruling'; box: Box; on: [place: number, Sorted][] }
  | { says: 'reserve'; weight: number }
  | { says: 'candidate' | 'split to'; name: string }
  | { says: 'lot'; winners: readonly string[]; among: readonly string[] };

/** Whatever else is said of a box comes from somebody who has it, so it is not lost for good. */
const FROM_AFAR: readonly Statement['says'][] = ['annulment', 'site', 'size stands'];

/** What people have said of one district. It knows of no tally and no outcome. */
export class Minutes {
  /** The boxes that have arrived. */
  readonly boxes = new Map<Box, BoxMinutes>();
  /** The candidates, the pool among them. */
  readonly lines: string[];
  readonly splitTo = new Set<string>();
  readonly withdrawn = new Set<string>();
  readonly parties: Record<string, string>;
  countsAll = false;
  /** By source and box, also if it was overruled. */
  readonly lastSent = new Map<string, string>();
  lot?: { winners: readonly string[]; among: readonly string[] };
  private reserve: { weight: number; arrivedSince: Box[] };

  constructor(
    readonly district: District,
    private readonly entries: number,
  ) {
    for (const box of district.boxes)
      if (!box.late) this.boxes.set(box, new BoxMinutes(district, box, entries));
    this.parties = { ...district.parties };
    this.lines = [...district.listed, ...(district.hasPool ? [POOL] : [])];
    this.reserve = { weight: district.reserve, arrivedSince: [] };
  }

  of(box: Box) {
    const said = this.boxes.get(box);
    insist(said, 'something was accepted for a box that has not arrived');
    return said;
  }

  get names() {
    return this.lines.filter((name) => name !== POOL);
  }

  textOf(box: Box, sorted: readonly Sorted[], final: boolean) {
    return JSON.stringify([figuresOf(this.district, box, sorted), final]);
  }

  /** The weight that is said to be still on its way. */
  get expected() {
    const { weight, arrivedSince } = this.reserve;
    return arrivedSince.reduce((rest, box) => Math.max(0, rest - this.of(box).most * box.weight), weight);
  }

  take(it: Statement) {
    const said = 'box' in it ? this.boxes.get(it.box) : undefined;
    if (said && !FROM_AFAR.includes(it.says)) said.isWrittenOff = false;
    this.note(it);
    said?.weigh();
  }

  private note(it: Statement): unknown {
    switch (it.says) {
      case 'entry':
        return this.of(it.box).enter(it.first, it.by, it.sorted);
      case 'report':
        this.lastSent.set(`${it.source} ${it.box.id}`, this.textOf(it.box, it.sorted, it.final));
        return this.of(it.box).report(it);
      case 'annulment':
        return (this.of(it.box).isAnnulled = it.holds);
      case 'site':
        return (this.of(it.box).site = it.site);
      case 'withdrawal':
        return it.holds ? this.withdrawn.add(it.name) : this.withdrawn.delete(it.name);
      case 'party':
        return (this.parties[it.name] = it.party);
      case 'full count':
        return (this.countsAll = it.holds);
      case 'other size':
        return this.of(it.box).found.push(it.ballots);
      case 'size stands':
        return (this.of(it.box).found = []);
      case 'size':
        return this.of(it.box).resize(it.ballots);
      case 'arrived':
        this.reserve.arrivedSince.push(it.box);
        return this.boxes.set(it.box, new BoxMinutes(this.district, it.box, this.entries));
      case 'written off':
        return (this.of(it.box).isWrittenOff = true);
      case 'is there':
        return;
      case 'correction':
        return this.of(it.box).correct(it.first, it.sorted);
      case 'choice':
        return this.of(it.box).choose(it.first, it.entry);
      case 'recount':
        return this.of(it.box).drop(it.first);
      case 'ruling':
        return this.of(it.box).rule(it.on);
      case 'reserve':
        return (this.reserve = { weight: it.weight, arrivedSince: [] });
      case 'candidate':
        return this.lines.includes(it.name) || this.lines.push(it.name);
      case 'split to':
        this.take({ says: 'candidate', name: it.name });
        return this.splitTo.add(it.name);
      case 'lot':
        return (this.lot = it);
    }
  }
}
