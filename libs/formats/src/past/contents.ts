import { ballotsIn, readMarks } from '#count';
import {
  certify,
  fail,
  FieldReader,
  grouped,
  LIMITS,
  ok,
  ownRace,
  ProfileSum,
  ruleOf,
  type Box,
  type BoxContents,
  type District,
  type Election,
  type Fault,
  type PastElection,
  type Race,
  type Result,
} from '#election';
import type { ContestFigures, ContestOutline, DistrictOutline, Figures } from '#protocol';
import type { Read } from '../input';
import { sum } from '../table/numbers';
import { counted } from '../text/wording';

/** What a box held, in the election's names; or why that is not known. */
export type FiguresSource = (district: District, box: Box, election: Election) => Result<Figures, string>;

/** Disputed ballots are among the invalid ones. */
type Held = BoxContents & { readonly disputed: number };

/** The fewest valid ballots that could hold these marks. */
export function fewestBallots(
  { candidates, marks = 1 }: Pick<ContestOutline, 'candidates' | 'marks'>,
  votes: readonly number[],
): number {
  return Math.max(Math.ceil(sum(votes) / marks), ...votes.filter((_, j) => !candidates[j].pool));
}

export function outlineOf(election: Election): DistrictOutline[] {
  return election.districts.map((district) => ({ ...district, ...ownRace(election, district) }));
}

/** Figures are read as a station's are. Only a further contest's may cover fewer ballots than the box has. */
function heldIn(
  race: Parameters<typeof readMarks>[2],
  figures: ContestFigures | undefined,
  ballots: number,
  isFurther: boolean,
): Result<Held, string> {
  if (!figures) return fail('it has no figures');
  const read = new FieldReader();
  const marks = readMarks(read, '', race, figures, ballots);
  const [taken, covered] = [ballotsIn(marks), figures.ballots ?? ballots];
  if (read.faults.length > 0) return fail(read.faults.map((it) => `${it.path}: ${it.message}`).join('; '));
  if (taken !== covered || (isFurther ? covered > ballots : covered !== ballots))
    return fail(
      `its figures take ${counted(taken, 'ballot')}, and ${taken === covered || covered === ballots ? `it has ${grouped(ballots)}` : `state ${grouped(covered)}`}`,
    );
  const { votes, rankings, valid, blank, invalid, disputed } = marks;
  return ok({
    votes,
    blank,
    invalid: invalid + disputed,
    disputed,
    ...(ruleOf(race).form === 'marks' && { valid }),
    ...(rankings && { rankings }),
  });
}

/** A replay has nobody to rule on disputed ballots, so the outcome must stand whatever they are. */
function standsWithout(race: Race, boxes: readonly Box[], all: readonly (Held | null)[]): boolean {
  const weighed = (of: (held: Held) => number): bigint =>
    all.reduce((total, held, box) => total + (held ? BigInt(of(held)) * boxes[box].weight : 0n), 0n);
  const ranked = new ProfileSum();
  all.forEach((held, box) => held?.rankings && ranked.add(held.rankings, boxes[box].weight));
  const standing = {
    tally: race.candidates.map((_, j) => weighed(({ votes }) => votes[j])),
    valid: weighed(({ valid, votes }) => valid ?? sum(votes)),
    spoiled: weighed(({ blank, invalid, disputed }) => blank + invalid - disputed),
    left: weighed(({ disputed }) => disputed),
    rankings: ranked.profile,
  };
  return certify(race, standing).kind !== 'open';
}

/** What the boxes of an election hold, checked against their sizes and each contest's rule. */
export function contentsFrom(
  election: Election,
  source: FiguresSource,
): Read<{ contents: PastElection['contents']; warnings: string[] }> {
  const faults: Fault[] = [];
  const warnings: string[] = [];
  const contents = election.districts.map((district) => {
    const { boxes, contests = [] } = district;
    const races = [{ ...ownRace(election, district), id: district.id }, ...contests].map((race) => ({
      ...race,
      places: new Map(race.candidates.map(({ name }, j) => [name, j])),
    }));
    const held = boxes.map((box) => {
      const path = `${district.id}, box ${box.id}`;
      const figures = source(district, box, election);
      if (!figures.ok) faults.push({ path, message: figures.error });
      if (!figures.ok) return [];
      const size =
        box.most === undefined ? box.ballots : Math.min(figures.value.ballots ?? box.ballots, box.most);
      const further = new Map(Object.entries(figures.value.contests ?? {}));
      return races.map((race, place) => {
        if (place > 0 && !box.further?.[place - 1]) return null;
        const given =
          place === 0 ? figures.value : (further.get(race.id) ?? (box.ballots === 0 ? {} : undefined));
        const found = heldIn(race, given, size, place > 0);
        if (!found.ok)
          faults.push({ path: place === 0 ? path : `${path}, ${race.id}`, message: found.error });
        return found.ok ? found.value : null;
      });
    });
    races.forEach((race, place) => {
      const all = held.map((it) => it[place] ?? null);
      const disputed = sum(all.map((it) => it?.disputed ?? 0));
      if (disputed === 0 || faults.length > 0) return;
      const ballots = counted(disputed, 'disputed ballot');
      if (standsWithout(race, boxes, all))
        warnings.push(`${race.id}: ${ballots}, too few to matter, replayed as invalid`);
      else
        faults.push({
          path: race.id,
          message: `${ballots} could change the outcome. Have them adjudicated first`,
        });
    });
    return held.map(([own, ...further]) => ({ ...own!, further }));
  });
  const more = faults.length - LIMITS.faultsReported;
  if (more > 0) faults.splice(LIMITS.faultsReported, more, { path: '', message: `and ${more} more faults` });
  return faults.length > 0 ? fail(faults) : ok({ contents, warnings });
}
