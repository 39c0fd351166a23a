import { swingIn, type NationalSwing, type Observed } from './national-swing';
import { chanceBelow, clamp, leadVariance } from './normal-curve';
import type { Outlook } from './outlook';

/** What a district holds for one party. */
export interface Stake {
  readonly party: string;
  readonly chance: number;
  /** How much the chance moves with one standard deviation of the swing that districts share. */
  readonly exposure: number;
  /** The share of what is left that must be counted to prove that it wins, if it does; and that it loses. */
  readonly toWin: number;
  readonly toLose: number;
}

/** A district's outlook in the light of the nation's swing. */
export interface Prospect {
  /** For each front runner. */
  readonly swing: readonly number[];
  readonly stakes: readonly Stake[];
}

function stakesIn({ brief, outlook }: Observed, swing: readonly number[], nation: NationalSwing): Stake[] {
  const { front, tally, left, bars, reliance } = outlook;
  const shares = outlook.shares.map((share, place) => clamp(share + reliance * swing[place], 0, 1));
  const finals = shares.map((share, place) => tally[place] + left * share);
  const shared = reliance ** 2 * nation.sharedDoubt;
  const doubt = outlook.doubt + reliance ** 2 * nation.ownDoubt + shared + 1e-12;
  const part = (need: number, gain: number): number => clamp(need / (left * gain + 1e-12), 0, 1);
  const stakes = front.map((j, a) => {
    let b = -1;
    if (!bars) for (let k = 0; k < front.length; k++) if (k !== a && (b < 0 || finals[k] > finals[b])) b = k;
    const [rival, rivalShare] = b < 0 ? [bars?.[a] ?? 0, 0] : [finals[b], shares[b]];
    const spread = left * Math.sqrt(doubt * (leadVariance(shares[a], rivalShare) + 0.01)) + 1e-4;
    const chance = chanceBelow((finals[a] - rival) / spread);
    const [lead, edge] =
      b < 0 ? [tally[a] - rival, shares[a]] : [tally[a] - tally[b], shares[a] - rivalShare];
    return {
      party: brief.parties[j],
      chance,
      exposure: 1.7 * chance * (1 - chance) * Math.sqrt(shared / doubt),
      toWin: b < 0 ? part(-lead, edge) : part(left - lead, 1 + edge),
      toLose: part(left + lead, 1 - edge),
    };
  });
  const sum = stakes.reduce((sum, stake) => sum + stake.chance, 0);
  return sum > 1 ? stakes.map((stake) => ({ ...stake, chance: stake.chance / sum })) : stakes;
}

/** Most districts are unchanged from one share to the next. */
const known = new WeakMap<Outlook, { key: string; parties: readonly string[]; prospect: Prospect }>();

/** Gives each district's prospect under `nation`. */
export function prospectsUnder(nation: NationalSwing): (district: Observed) => Prospect {
  const key = JSON.stringify(nation);
  return (district) => {
    const { outlook, brief } = district;
    const last = known.get(outlook);
    if (last && last.key === key && last.parties === brief.parties) return last.prospect;
    const swing = swingIn(district, nation);
    const prospect = { swing, stakes: stakesIn(district, swing, nation) };
    known.set(outlook, { key, parties: brief.parties, prospect });
    return prospect;
  };
}
