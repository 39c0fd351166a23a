import { seededRandom, type PastElection, type Random } from '#election';
import type { ContestFigures, Figures, FurtherQuestion, InspectionJob } from '#protocol';
import { figuresOfKinds, kindsOf } from './ballot-kinds';

interface Asked extends Pick<InspectionJob, 'district' | 'box' | 'first' | 'ballots' | 'candidates'> {
  readonly contests?: readonly Pick<FurtherQuestion, 'id' | 'candidates'>[];
}

/** A district, a box in it, and a contest on its ballots, of which 0 is the district's own. */
type Place = readonly [district: number, box: number, contest: number];

const sum = (counts: readonly number[]): number => counts.reduce((a, b) => a + b, 0);

/** One contest in a box that is part-way through: the ballots not yet drawn, by kind. */
interface Urn {
  readonly left: number[];
  readonly random: Random;
  size: number;
  drawn: number;
}

function draw(urn: Urn, ballots: number): number[] {
  const drawn = urn.left.map(() => 0);
  for (let ballot = 0; ballot < ballots; ballot++) {
    let kind = 0;
    for (let place = Math.floor(urn.random() * urn.size); place >= urn.left[kind]; kind++)
      place -= urn.left[kind];
    urn.left[kind]--;
    urn.size--;
    drawn[kind]++;
  }
  urn.drawn += ballots;
  return drawn;
}

/** What simulated stations see. Each box is shuffled by a fixed seed, so a ballot is the same whoever asks, and when. */
export class SimulatedBallots {
  private readonly districts: Map<string, number>;
  private readonly boxes = new Map<number, Map<string, number>>();
  private readonly urns = new Map<string, Urn>();

  constructor(
    private readonly listing: readonly {
      readonly id: string;
      readonly boxes: readonly { readonly id: string; readonly most?: number }[];
      readonly contests?: readonly { readonly id: string }[];
    }[],
    private readonly contents: PastElection['contents'],
    private readonly shuffle = 0,
  ) {
    this.districts = new Map(listing.map(({ id }, place) => [id, place]));
  }

  inspect(asked: Asked): Figures {
    const [d, b] = this.placeOf(asked.district, asked.box);
    if (this.listing[d].boxes[b].most === undefined) return this.figuresIn(d, b, asked);
    // What was asked for is only an estimate: a station counts what the box holds.
    const ballots = sum(kindsOf(this.contents[d][b]).counts);
    return { ...this.figuresIn(d, b, { ...asked, ballots }), ballots };
  }

  private figuresIn(d: number, b: number, asked: Asked): Figures {
    const contents = this.contents[d][b];
    const kinds = kindsOf(contents);
    const size = sum(kinds.counts);
    const own = figuresOfKinds(kinds, this.look([d, b, 0], kinds.counts, asked), asked.candidates);
    if (!asked.contests?.length) return own;

    const further = asked.contests.map(({ id, candidates }): [string, ContestFigures] => {
      const place = this.listing[d].contests?.findIndex((it) => it.id === id) ?? -1;
      const held = contents.further?.[place];
      if (!held) throw new Error(`Box ${asked.box} of ${asked.district} has no ballots of ${id}`);
      const kinds = kindsOf(held);
      // The last kind is the ballots that do not have this contest.
      const found = this.look([d, b, place + 1], [...kinds.counts, size - sum(kinds.counts)], asked);
      const absent = found[kinds.counts.length];
      const figures = figuresOfKinds(kinds, found, candidates);
      return [id, absent > 0 ? { ...figures, ballots: asked.ballots - absent } : figures];
    });
    return { ...own, contests: Object.fromEntries(further) };
  }

  private placeOf(district: string, box: string): [number, number] {
    const d = this.districts.get(district);
    if (d !== undefined && !this.boxes.has(d)) {
      this.boxes.set(d, new Map(this.listing[d].boxes.map(({ id }, place) => [id, place])));
    }
    const b = d === undefined ? undefined : this.boxes.get(d)?.get(box);
    if (d === undefined || b === undefined)
      throw new Error(`Box ${box} of ${district} is not in this election`);
    return [d, b];
  }

  private look([d, b, contest]: Place, all: readonly number[], { first, ballots }: Asked): readonly number[] {
    const size = sum(all);
    if (first - 1 + ballots > size) throw new Error(`The box holds only ${size} ballots`);
    if (ballots === size) return all;
    const key = `${d}/${b}/${contest}`;
    let urn = this.urns.get(key);
    if (!urn || urn.drawn >= first) {
      urn = {
        left: [...all],
        random: seededRandom(
          Math.imul(d + 1, 0x85ebca6b) ^
            Math.imul(b + 1, 0xc2b2ae35) ^
            Math.imul(this.shuffle, 0x27d4eb2f) ^
            Math.imul(contest, 0x165667b1),
        ),
        size,
        drawn: 0,
      };
      this.urns.set(key, urn);
    }
    draw(urn, first - 1 - urn.drawn);
    const found = draw(urn, ballots);
    if (urn.size === 0) this.urns.delete(key);
    return found;
  }
}
