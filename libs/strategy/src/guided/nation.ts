import type { Milestone } from '#election';
import type { DistrictBrief, Nation, Ranking, Sharing, Tier } from '../sharing';
import { goalsOf, type OpenDistrict } from './goals';
import { learnSwing, NOTABLE, swingIn, type NationalSwing, type Observed } from './national-swing';
import { rounded, type Advice, type Outlook } from './outlook';
import { prioritise } from './priorities';
import { prospectsUnder } from './prospect';

/** A district that relies less than this on the nation knows its own swing better. */
const LISTENING = 0.3;

/** Districts get these parts of what they ask for in turn, so that each learns before it spends all. */
const HELPINGS = [0.125, 0.25, 0.5, 1];

function tierOf(districts: readonly { readonly index: number }[], upTo: Milestone): Tier {
  return { districts: districts.map(({ index }) => index), upTo, helpings: HELPINGS };
}

function canAdvance({ flying, spare }: DistrictBrief): boolean {
  if (flying > 0) return true;
  for (const jobs of spare.values()) if (jobs > 0) return true;
  return false;
}

function adviceFor(district: Observed, nation: NationalSwing): Advice | null {
  const { reliance, jobs, advice } = district.outlook;
  if (reliance < LISTENING || jobs < 2) return null;
  const told = new Map(advice);
  const news = swingIn(district, nation).map(([j, swing]) => [j, rounded(swing)] as const);
  return news.some(([j, swing]) => reliance * Math.abs(swing - (told.get(j) ?? 0)) > NOTABLE) ? news : null;
}

function nationalTiers(districts: readonly DistrictBrief[], open: OpenDistrict[]): Tier[] {
  const { needed, reserve } = prioritise(open, goalsOf(districts, open));
  // A site with a part in the proof waits for its jobs in flight. Any other can only speed it up.
  const barred = new Set<string>();
  for (const { brief, outlook } of needed) {
    for (const site of outlook.site === null ? brief.spare.keys() : [outlook.site]) barred.add(site);
  }
  return [tierOf(needed, 'national'), { ...tierOf(reserve, 'national'), barred: [...barred] }];
}

/** Gives stations to the first open milestone, and those that can't help it to the next. */
function rank({ districts, milestone, stopAt, memo }: Nation): Ranking {
  const all = districts.map((brief, index) => ({ index, brief, outlook: brief.outlook as Outlook }));
  const swing = learnSwing(all, memo as NationalSwing | null);
  const unfinished = all.filter(({ brief }) => (!brief.proved || brief.further) && canAdvance(brief));
  const open = unfinished.filter(({ brief }) => !brief.proved);
  const tiers: Tier[] = [];
  if (milestone === 'national' && open.length > 1) {
    const prospectOf = prospectsUnder(swing);
    const withProspects = open.map((it) => ({
      index: it.index,
      brief: it.brief,
      outlook: it.outlook,
      prospect: prospectOf(it),
    }));
    tiers.push(...nationalTiers(districts, withProspects));
  }
  if (milestone === 'national' && open.length === 1) tiers.push(tierOf(open, 'national'));
  if (stopAt !== 'national') tiers.push(tierOf(unfinished, 'districts'));
  if (stopAt === 'full') tiers.push(tierOf(unfinished, 'full'), tierOf(all, 'full'));
  return { tiers, memo: swing };
}

export const guidedSharing = {
  rank,
  advise: (brief, memo) =>
    brief.proved ? null : adviceFor({ brief, outlook: brief.outlook as Outlook }, memo as NationalSwing),
} satisfies Sharing;
