import { ownContestIds, type LayoutReader } from '#ballot';
import type { InspectionJob, LayoutTarget, PageLayout, Question } from '#protocol';

/** One contest of a claim. The district's own has no id. */
export interface Asked extends Question {
  readonly id?: string;
}

/** A layout of a district's ballot, set against a claim. */
export interface Fit {
  readonly reader: LayoutReader;
  /** The layout's id for each contest of the claim; `null` where this ballot lacks it. */
  readonly ids: readonly (string | null)[];
  /** The layout's contests that the claim does not ask for. */
  readonly spare: readonly string[];
}

/** The district's own comes first. */
export function askedIn({ rule, form, marks, candidates, renamed, contests = [] }: InspectionJob): Asked[] {
  return [{ rule, form, marks, candidates, renamed }, ...contests];
}

function targetsOf({ pages }: PageLayout, id: string): LayoutTarget[] {
  return pages.flatMap(({ targets }) => targets.filter(({ contest }) => contest === id));
}

/** More for each of these candidates that a layout's contest has, and less for each other name. */
export function likeness(layout: PageLayout, id: string, { candidates, renamed = [] }: Question): number {
  const names = new Set(targetsOf(layout, id).flatMap((it) => (it.writeIn ? [] : [it.candidate])));
  const shared = [...candidates, ...renamed.map(({ from }) => from)].filter((name) => names.has(name)).length;
  return shared === 0 ? -Infinity : 2 * shared - names.size;
}

/** Why a layout's contest cannot be counted as this one. Either may be the one that is wrong. */
function disagreement(layout: PageLayout, id: string, question: Question): string | null {
  const targets = targetsOf(layout, id);
  const takes = (isRanked: boolean, marks: number): string => {
    const most = Math.min(marks, targets.length);
    return isRanked ? 'a ranking' : most === 1 ? 'one vote' : `up to ${most} votes`;
  };
  const counted = takes(question.form === 'ranking', question.marks);
  const laid = takes(targets[0].rank !== undefined, layout.contests.find((it) => it.id === id)?.marks ?? 1);
  if (laid !== counted) return `"${id}" takes ${counted} in the count, but ${laid} in the layout`;
  return targets.every((it) => it.writeIn) || likeness(layout, id, question) > -Infinity
    ? null
    : `"${id}" has none of its candidates in the layout (${question.candidates.slice(0, 5).join(', ')})`;
}

/** Throws, since no other box of the district would do better. */
export function refuseDistrict({ district }: InspectionJob, fault: string): never {
  throw new Error(`District ${district} cannot be scanned: ${fault}`);
}

/**
 * The layouts that have the district's own contest: several where the names rotate or the further contests differ.
 * A claim names only the further contests of its box, so among the rest the own one is known by its candidates.
 */
export function fitsFor(inspection: InspectionJob, readers: readonly LayoutReader[]): Fit[] {
  if (readers.length === 0) return [];
  const asked = askedIn(inspection);
  const further = asked.slice(1).map(({ id = '' }) => id);
  const ownIds = ownContestIds(inspection.district);
  const options = readers.flatMap((reader) => {
    const all = reader.layout.contests.map(({ id }) => id);
    const rest = all.filter((id) => !further.includes(id));
    return rest.map((own) => ({
      reader,
      ids: [own, ...further.map((id) => (all.includes(id) ? id : null))],
      spare: rest.filter((id) => id !== own),
      score: likeness(reader.layout, own, inspection) + (ownIds.includes(own) ? 0.5 : 0),
    }));
  });
  const best = Math.max(...options.map(({ score }) => score));
  const fits = options.filter(({ score }) => score === best);
  if (best === -Infinity) {
    const some = inspection.candidates.slice(0, 5).join(', ');
    refuseDistrict(inspection, `no contest of a layout has its candidates (${some})`);
  }
  if (new Set(fits.map(({ reader }) => reader)).size < fits.length) {
    refuseDistrict(
      inspection,
      "several contests of a layout have its candidates; give its own the district's id",
    );
  }
  for (const { reader, ids } of fits) {
    for (const [place, id] of ids.entries()) {
      const fault = id === null ? null : disagreement(reader.layout, id, asked[place]);
      if (fault !== null) refuseDistrict(inspection, fault);
    }
  }
  return fits;
}
