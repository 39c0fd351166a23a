import type { DistrictBrief, Sharing } from '../sharing';
import { Allotment } from './allotment';
import { goalsOf, type OpenDistrict } from './goals';
import { learnSwing, NOTABLE, swingIn, type NationalSwing, type Observed } from './national-swing';
import { rounded, type Advice, type Outlook } from './outlook';
import { prioritise } from './priorities';
import { prospectsUnder } from './prospect';

/** A district that relies less than this on the nation knows its own swing better. */
const LISTENING = 0.3;

const wanted = ({ outlook }: Observed): number => outlook.wanted;
const wantedInAll = (district: Observed): number => district.brief.further ?? wanted(district);
const everything = (): number => Infinity;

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

function serveNation(allotment: Allotment, districts: readonly DistrictBrief[], open: OpenDistrict[]): void {
  const { needed, reserve } = prioritise(open, goalsOf(districts, open));
  allotment.serve(needed, wanted);
  if (allotment.done) return;
  // A site with a part in the proof waits for its jobs in flight. Any other can only speed it up.
  const engaged = new Set<string>();
  for (const { brief, outlook } of needed) {
    for (const site of outlook.site === null ? brief.spare.keys() : [outlook.site]) engaged.add(site);
  }
  allotment.serve(reserve, wanted, engaged);
}

/** Gives stations to the first open milestone, and those that can't help it to the next. */
export const guidedSharing: Sharing = ({ districts, milestone, stopAt, free, memo }) => {
  const all = districts.map((brief, index) => ({ index, brief, outlook: brief.outlook as Outlook }));
  const swing = learnSwing(all, memo as NationalSwing | null);
  const unfinished = all.filter(({ brief }) => (!brief.proved || brief.further) && canAdvance(brief));
  const open = unfinished.filter(({ brief }) => !brief.proved);
  const allotment = new Allotment(free);
  if (milestone === 'national' && open.length > 1 && !allotment.done) {
    const prospectOf = prospectsUnder(swing);
    const withProspects = open.map((it) => ({
      index: it.index,
      brief: it.brief,
      outlook: it.outlook,
      prospect: prospectOf(it),
    }));
    serveNation(allotment, districts, withProspects);
  }
  if (milestone === 'national' && open.length === 1) allotment.serve(open, wanted);
  if (stopAt !== 'national') allotment.serve(unfinished, wantedInAll);
  if (stopAt === 'full') for (const group of [unfinished, all]) allotment.serve(group, everything);

  const { grants } = allotment;
  const advice = new Map<number, Advice>();
  for (const { district } of districts.length > 1 ? grants : []) {
    const news = districts[district].proved ? null : adviceFor(all[district], swing);
    if (news) advice.set(district, news);
  }
  return { grants, advice, memo: swing };
};
