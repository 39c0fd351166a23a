import type { DistrictBrief } from '../sharing';
import { DOUBT, rescale } from './doubts';
import { clamp } from './normal-curve';
import { rounded, type Advice, type Outlook } from './outlook';
import { dot, Regression } from './regression';

const PARTIES_FOLLOWED = 8;
/** A party's swing may vary with the priors of this many of the largest. */
const PRIORS_USED = 4;
/** The swing is fitted again when the evidence has changed by this share. */
const GROWTH = 0.1;
/** What a vote that is only forecast adds to a party's size. */
const UNSEEN = 1e-4;
/** A swing matters to a district if it would move the forecast of a share by this much. */
export const NOTABLE = 0.015;

/** How results differ from priors across the nation. It is the sharing's memo. */
export type NationalSwing = {
  /** How many districts' worth of results it rests on. */
  readonly evidence: number;
  readonly parties: readonly string[];
  /** The mean prior of each of the largest parties. */
  readonly centre: readonly number[];
  /** For each party: its swing at the centre, then its slopes. */
  readonly fits: readonly (readonly number[])[];
  /** The variance of a swing that all districts still share, and of each one's own. */
  readonly sharedDoubt: number;
  readonly ownDoubt: number;
};

export interface Observed {
  readonly brief: DistrictBrief;
  readonly outlook: Outlook;
}

/** How far the district's forecast of its final shares rests on its own results: from 0 to 1. */
function evidenceIn({ left, reliance }: Outlook): number {
  return Math.min(1, Math.max(0, 1 - left * reliance));
}

function placeOf({ brief, outlook }: Observed, party: string): number {
  return outlook.front.findIndex((j) => brief.parties[j] === party);
}

function featuresOf(district: Observed, parties: readonly string[], centre: readonly number[]): number[] {
  return [1, ...centre.map((mean, f) => (district.outlook.prior[placeOf(district, parties[f])] ?? 0) - mean)];
}

/**
 * The change of share that the nation suggests for each of the district's front runners, and after them for
 * those whom its priors have overlooked.
 */
export function swingIn(district: Observed, { parties, centre, fits }: NationalSwing): Advice {
  const { brief, outlook } = district;
  const features = featuresOf(district, parties, centre);
  const swings = fits.map((fit) => dot(fit, features));
  const overlooked: [number, number][] = [];
  let [gained, others] = [0, 1];
  parties.forEach((party, p) => {
    const j = brief.parties.indexOf(party);
    if (j < 0) return;
    const place = placeOf(district, party);
    const prior = outlook.prior[place] ?? 0;
    gained += Math.max(-prior, swings[p]);
    others -= prior;
    if (place < 0 && outlook.reliance * swings[p] > NOTABLE) overlooked.push([j, swings[p]]);
  });
  // What the parties that are followed gain, the others lose.
  const lost = clamp(gained / Math.max(others, 1e-3), 0, 1);
  const swingOf = (j: number, place: number): [number, number] => [
    j,
    swings[parties.indexOf(brief.parties[j])] ?? -lost * outlook.prior[place],
  ];
  return [...outlook.front.map(swingOf), ...overlooked];
}

/** By their votes so far, as the priors may favour parties that get none. */
function largestParties(districts: readonly Observed[]): string[] {
  const sizes = new Map<string, number>();
  for (const { brief, outlook } of districts) {
    outlook.front.forEach((j, place) => {
      const size = outlook.tally[place] + UNSEEN * outlook.left * outlook.shares[place];
      sizes.set(brief.parties[j], (sizes.get(brief.parties[j]) ?? 0) + size);
    });
  }
  return [...sizes.keys()].sort((a, b) => sizes.get(b)! - sizes.get(a)!).slice(0, PARTIES_FOLLOWED);
}

function fitSwing(districts: readonly Observed[], evidence: number): NationalSwing {
  const parties = largestParties(districts);
  const centre = parties.slice(0, PRIORS_USED).map((party) => {
    const sum = districts.reduce((sum, it) => sum + (it.outlook.prior[placeOf(it, party)] ?? 0), 0);
    return rounded(sum / districts.length);
  });
  const variances = [DOUBT.nation, ...centre.map(() => DOUBT.transfer)];
  const regressions = parties.map(() => new Regression(variances, 1));
  let [observations, unit] = [0, 0];
  for (const district of districts) {
    const { prior, tally, left, shares } = district.outlook;
    const known = evidenceIn(district.outlook);
    if (known < 0.01) continue;
    const features = featuresOf(district, parties, centre);
    observations++;
    parties.forEach((party, p) => {
      const place = placeOf(district, party);
      if (place < 0) return;
      const final = tally[place] + left * shares[place];
      // The district shrank what it saw towards its priors: undo that, and trust it the less.
      const variance = DOUBT.district + ((DOUBT.nation + DOUBT.district) * (1 - known)) / known;
      regressions[p].observe(features, [(final - prior[place]) / known], 1 / variance);
      unit += final * (1 - final);
    });
  }
  const misfit = regressions.reduce((sum, it) => sum + it.misfit(), 0);
  const scale = rescale(misfit, observations, unit / Math.max(1, observations));
  const shared = regressions[0]?.solve(variances.map((_, f) => (f === 0 ? 1 : 0)))[0] ?? DOUBT.nation;
  return {
    evidence,
    parties,
    centre,
    fits: regressions.map((it) => it.solve(it.moments[0]).map(rounded)),
    sharedDoubt: scale * (shared + DOUBT.region),
    ownDoubt: scale * DOUBT.district,
  };
}

/** The swing as last fitted, unless enough has come in since. */
export function learnSwing(districts: readonly Observed[], last: NationalSwing | null): NationalSwing {
  const evidence = districts.reduce((sum, { outlook }) => sum + evidenceIn(outlook), 0);
  const stands = last && Math.abs(evidence - last.evidence) <= GROWTH * last.evidence;
  return stands ? last : fitSwing(districts, evidence);
}
