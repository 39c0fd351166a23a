import type { SeatRange } from '#election';
import { swingIn, type NationalSwing, type Observed } from './national-swing';
import { chanceBelow, clamp, leadVariance } from './normal-curve';
import type { Outlook } from './outlook';

/** A forecast of shared seats is moved this far towards the middle of what is still possible. */
const SEAT_DOUBT = 0.05;
/**
 * Where boxes differ in size the small ones go first, and mislead every district in the same way: by up to this
 * part of the variance that the priors leave between districts.
 */
const SAMPLE_BIAS = 0.25;

/** What a district holds for one party. */
export interface Stake {
  readonly party: string;
  /** Where seats are shared, it is the part of the open ones that it is expected to get. */
  readonly chance: number;
  /** How much the chance moves with one standard deviation of the swing that districts share. */
  readonly exposure: number;
  /** The share of what is left that must be counted to prove that it wins, if it does; and that it loses. */
  readonly toWin: number;
  readonly toLose: number;
}

/** A district's outlook in the light of the nation's swing. */
export interface Prospect {
  /** Those that are not yet sure to be any party's. */
  readonly seats: number;
  readonly stakes: readonly Stake[];
}

/** 0 if the jobs that are left are all of one size, and near 1 if a few hold most of the ballots. */
function unevenness({ jobs, grain = 0 }: Outlook): number {
  return 1 - 1 / Math.max(1, grain * jobs);
}

function stakesIn(district: Observed, nation: NationalSwing): Stake[] {
  const { brief, outlook } = district;
  const { left, room = 0, bars, transfers, reliance } = outlook;
  const swings = swingIn(district, nation);
  const tally = swings.map((_, place) => outlook.tally[place] ?? 0);
  const shares = swings.map(([, swing], place) =>
    clamp((outlook.shares[place] ?? 0) + reliance * swing, 0, 1),
  );
  const finals = shares.map((share, place) => tally[place] + left * share + (transfers?.[place] ?? 0));
  const bias = SAMPLE_BIAS * unevenness(outlook) * nation.ownDoubt;
  const shared = reliance ** 2 * nation.sharedDoubt + (1 - reliance ** 2) * bias;
  const doubt = outlook.doubt + reliance ** 2 * nation.ownDoubt + shared + 1e-12;
  // Each unit of room adds `absent` to the need, until its box is counted.
  const part = (need: number, gain: number, absent = 1): number =>
    clamp((need + room * absent) / (left * gain + room * absent + 1e-12), 0, 1);
  const stakes = swings.map(([j], a) => {
    let b = -1;
    if (!bars) for (let k = 0; k < finals.length; k++) if (k !== a && (b < 0 || finals[k] > finals[b])) b = k;
    const [rival, rivalShare] = b < 0 ? [bars?.[a] ?? bars?.[0] ?? 0, 0] : [finals[b], shares[b]];
    const spread = left * Math.sqrt(doubt * (leadVariance(shares[a], rivalShare) + 0.01)) + 1e-4;
    const chance = chanceBelow((finals[a] - rival) / spread);
    const [lead, edge] =
      b < 0 ? [tally[a] - rival, shares[a]] : [tally[a] - tally[b], shares[a] - rivalShare];
    return {
      party: brief.parties[j],
      chance,
      exposure: 1.7 * chance * (1 - chance) * Math.sqrt(shared / doubt),
      toWin: b < 0 ? part(-lead, edge, rival) : part(left - lead, 1 + edge),
      toLose: part(left + lead, 1 - edge),
    };
  });
  const sum = stakes.reduce((sum, stake) => sum + stake.chance, 0);
  return sum > 1 ? stakes.map((stake) => ({ ...stake, chance: stake.chance / sum })) : stakes;
}

/** Shared seats are proved one by one as the count goes on, and the last ones with nearly every ballot. */
function sharedProspect({ brief, outlook }: Observed, ranges: readonly SeatRange[]): Prospect {
  const seats = ranges.reduce((open, { atLeast }) => open - atLeast, brief.seats);
  const expected = new Map(outlook.seats?.map(([j, count]) => [brief.parties[j], count]));
  const stakes = ranges.map(({ party, atLeast, atMost }) => {
    const more = clamp((expected.get(party) ?? 0) - atLeast, 0, atMost - atLeast);
    const hedged = more + SEAT_DOUBT * ((atMost - atLeast) / 2 - more);
    return { party, chance: hedged / Math.max(1, seats), exposure: 0, toWin: 1, toLose: 1 };
  });
  return { seats, stakes };
}

/** Most districts are unchanged from one share to the next. */
const known = new WeakMap<Outlook, { key: string; parties: readonly string[]; prospect: Prospect }>();

/** Gives each district's prospect under `nation`. */
export function prospectsUnder(nation: NationalSwing): (district: Observed) => Prospect {
  const key = JSON.stringify(nation);
  return (district) => {
    const { outlook, brief } = district;
    if (brief.shares) return sharedProspect(district, brief.shares.parties);
    const last = known.get(outlook);
    if (last && last.key === key && last.parties === brief.parties) return last.prospect;
    const prospect = { seats: brief.seats, stakes: stakesIn(district, nation) };
    known.set(outlook, { key, parties: brief.parties, prospect });
    return prospect;
  };
}
