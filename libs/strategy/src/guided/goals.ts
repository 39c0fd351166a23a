import { countSeats, type SeatCount, type SeatRange } from '#election';
import type { DistrictBrief } from '../sharing';
import type { Observed } from './national-swing';
import { chanceBelow } from './normal-curve';
import { probeOf } from './probe';
import type { Prospect, Stake } from './prospect';

/** A national outcome less likely than this gets no stations of its own. */
const REMOTE = 0.03;
/** The chance of a party that a district's outlook does not even list. */
const OUTSIDER = 1e-3;
const PARTIES_WATCHED = 3;
/** The power of its tightness by which a quota has a say in a hung result. */
const SAY = 4;

export interface OpenDistrict extends Observed {
  readonly index: number;
  readonly prospect: Prospect;
}

/** Seats that must be proved: a party's own, or those that it loses. The lists follow the open districts. */
export interface Quota {
  readonly seats: number;
  readonly chances: readonly number[];
  readonly exposures: readonly number[];
}

/** One way for the election to end, and what its certificate needs. */
export interface Goal {
  readonly chance: number;
  readonly quotas: readonly Quota[];
  /** For each open district: the seats that it is expected to add to the quotas, for each unit of cost. */
  readonly yields: readonly number[];
}

/** A party that can still get a majority. */
interface Hopeful extends SeatRange {
  readonly stakes: readonly (Stake | null)[];
  readonly exposures: readonly number[];
  readonly expected: number;
  readonly chance: number;
}

function stakeOf({ brief, prospect }: OpenDistrict, party: string): Stake | null {
  if (brief.contenders && !brief.contenders.includes(party)) return null;
  for (const stake of prospect.stakes) if (stake.party === party) return stake;
  return { party, chance: OUTSIDER, exposure: 0, toWin: 1, toLose: prospect.stakes.at(0)?.toLose ?? 1 };
}

/** The parties that can still get a majority and are expected to get most seats. */
function strongest(open: readonly OpenDistrict[], { parties, majority, openToAny }: SeatCount): SeatRange[] {
  const forecasts = new Map(parties.map((range) => [range.party, { range, seats: range.atLeast }]));
  for (const { prospect } of open) {
    for (const { party, chance } of prospect.stakes) {
      if (chance < REMOTE) continue;
      const forecast = forecasts.get(party);
      if (forecast) forecast.seats += prospect.seats * chance;
      // The count lists no party for a district in which a pool keeps the seats open to all.
      else
        forecasts.set(party, {
          range: { party, atLeast: 0, atMost: openToAny },
          seats: prospect.seats * chance,
        });
    }
  }
  const able = [...forecasts.values()].filter(({ range }) => range.atMost >= majority);
  return able
    .sort((a, b) => b.seats - a.seats)
    .slice(0, PARTIES_WATCHED)
    .map(({ range }) => range);
}

function hopefuls(open: readonly OpenDistrict[], count: SeatCount): Hopeful[] {
  return strongest(open, count).map(({ party, atLeast, atMost }) => {
    const stakes = open.map((district) => stakeOf(district, party));
    let [expected, own, shared] = [atLeast, 0.01, 0];
    stakes.forEach((stake, at) => {
      if (!stake) return;
      const { seats } = open[at].prospect;
      expected += seats * stake.chance;
      own += seats ** 2 * stake.chance * (1 - stake.chance);
      shared += seats * stake.exposure;
    });
    const chance = chanceBelow((expected - count.majority + 0.5) / Math.sqrt(own + shared ** 2));
    const exposures = stakes.map((stake) => stake?.exposure ?? 0);
    return { party, atLeast, atMost, stakes, exposures, expected, chance };
  });
}

/** Expected seats for each unit of cost, where `part` of the district proves them and a probe may end it early. */
function yieldOf({ brief, outlook }: OpenDistrict, seats: number, chance: number, part: number): number {
  const jobs = Math.max(1, outlook.jobs);
  const needed = Math.min(jobs, part * jobs + 0.5);
  const probe = probeOf(outlook, part);
  const hope = Math.max(chance, probe.upset);
  const toSend = (Math.max(0.01, needed - brief.flying) * outlook.cost) / jobs;
  return (seats * hope) / (toSend * (probe.share + (1 - probe.share) * hope) + 1e-12);
}

function majorityOf(party: Hopeful, open: readonly OpenDistrict[], majority: number): Goal {
  const seats = majority - party.atLeast;
  const chances = party.stakes.map((stake) => stake?.chance ?? 0);
  const yields = party.stakes.map((stake, at) =>
    stake ? yieldOf(open[at], Math.min(seats, open[at].prospect.seats), stake.chance, stake.toWin) : 0,
  );
  return {
    chance: Math.max(REMOTE, party.chance),
    quotas: [{ seats, chances, exposures: party.exposures }],
    yields,
  };
}

/** Every hopeful must lose enough seats. The one with the fewest losses to spare has most say. */
function hung(parties: readonly Hopeful[], open: readonly OpenDistrict[], majority: number): Goal {
  const yields = open.map(() => 0);
  const quotas = parties.map(({ atMost, expected, stakes, exposures }) => {
    const seats = atMost - majority + 1;
    const say = Math.min(1, seats / Math.max(1, atMost - expected)) ** SAY;
    const chances = stakes.map((stake, at) => {
      if (!stake) return 0;
      const { outlook, prospect } = open[at];
      // Under the majority rule, a party stays in the running for a run-off unless another wins outright.
      const anyone = outlook.bars ? prospect.stakes.reduce((sum, it) => sum + it.chance, 0) : 1;
      const chance = Math.max(0, anyone - stake.chance);
      const part = outlook.bars ? prospect.stakes[0].toWin : stake.toLose;
      yields[at] += say * yieldOf(open[at], Math.min(seats, prospect.seats), chance, part);
      return chance;
    });
    return { seats, chances, exposures };
  });
  return { chance: 1 - parties.reduce((sum, it) => sum + it.chance, 0), quotas, yields };
}

/** The plausible outcomes of the election, the likeliest first. */
export function goalsOf(districts: readonly DistrictBrief[], open: readonly OpenDistrict[]): Goal[] {
  const count = countSeats(districts);
  const parties = hopefuls(open, count);
  const goals = parties
    .filter((it, rank) => rank === 0 || it.chance > REMOTE)
    .map((it) => majorityOf(it, open, count.majority));
  if (parties.reduce((sum, it) => sum + it.chance, 0) < 1 - REMOTE)
    goals.push(hung(parties, open, count.majority));
  return goals.sort((a, b) => b.chance - a.chance);
}
