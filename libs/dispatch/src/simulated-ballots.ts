import { seededRandom, type PastElection, type Random } from '#election';
import type { Figures, InspectionJob } from '#protocol';

type Asked = Pick<InspectionJob, 'district' | 'box' | 'first' | 'ballots' | 'candidates'>;

/** A box part-way through: the ballots not yet drawn, as candidates' votes, then blank, then invalid. */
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
      readonly boxes: readonly { readonly id: string }[];
    }[],
    private readonly contents: PastElection['contents'],
    private readonly shuffle = 0,
  ) {
    this.districts = new Map(listing.map(({ id }, place) => [id, place]));
  }

  inspect({ district, box, first, ballots, candidates }: Asked): Figures {
    const [d, b] = this.placeOf(district, box);
    const { votes, blank, invalid } = this.contents[d][b];
    const all = [...votes, blank, invalid];
    const size = all.reduce((sum, count) => sum + count, 0);
    const found = ballots === size ? all : this.drawPart(d, b, all, size, first, ballots);
    const named = votes.flatMap((_, j) => (found[j] > 0 ? [[candidates[j], found[j]] as const] : []));
    return { votes: Object.fromEntries(named), blank: found[votes.length], invalid: found[votes.length + 1] };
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

  private drawPart(
    d: number,
    b: number,
    all: number[],
    size: number,
    first: number,
    ballots: number,
  ): number[] {
    if (first - 1 + ballots > size) throw new Error(`The box holds only ${size} ballots`);
    const key = `${d}/${b}`;
    let urn = this.urns.get(key);
    if (!urn || urn.drawn >= first) {
      urn = {
        left: all,
        random: seededRandom(
          Math.imul(d + 1, 0x85ebca6b) ^ Math.imul(b + 1, 0xc2b2ae35) ^ Math.imul(this.shuffle, 0x27d4eb2f),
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
