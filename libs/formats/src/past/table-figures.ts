import { fail, ok, rankingOf, ruleOf, type Box, type District, type Race, type Result } from '#election';
import type { ContestFigures } from '#protocol';
import type { ListedBox, ListedDistrict, Listing } from '../listing';
import type { Remarks } from '../report';
import { sum } from '../table/numbers';
import { byName } from '../text/names';
import { counted, listed, quoted } from '../text/wording';
import { fewestBallots } from './contents';
import type { ContestOutline } from './outline';

interface Matched {
  readonly boxNamed: (name: string) => ListedBox | undefined;
  /** The election's name for each of the table's candidates, or the table's own if it has none. */
  readonly names: readonly string[];
}

/** Two names never become one, unless that is a pool. */
export function namesIn(
  { candidates }: Pick<ContestOutline, 'candidates'>,
  district: ListedDistrict,
): string[] {
  const named = byName(candidates, ({ name, party }) =>
    party === name ? [name] : [name, `${name} (${party})`],
  );
  const pools = candidates.filter(({ pool }) => pool);
  const found = district.candidates.map(
    ({ name, pool }) => named(name) ?? (pool && pools.length === 1 ? pools[0] : undefined),
  );
  return found.map((it, j) =>
    it && (it.pool || found.indexOf(it) === found.lastIndexOf(it)) ? it.name : district.candidates[j].name,
  );
}

/** A box's votes and rankings, under `names`. */
export function choicesIn(
  found: ListedBox,
  names: readonly string[],
): { votes: Map<string, number>; rankings: ContestFigures['rankings'] } {
  const votes = new Map<string, number>();
  names.forEach((name, j) => votes.set(name, (votes.get(name) ?? 0) + found.votes[j]));
  const rankings =
    found.rankings &&
    [...found.rankings].map(([key, count]) => ({ ranking: rankingOf(key).map((j) => names[j]), count }));
  return { votes, rankings };
}

/** One contest of a table, handed out to an election's boxes. Call `finish` after the last. */
export class TableFigures {
  private readonly districtOf: (id: string) => ListedDistrict | undefined;
  private readonly matched = new Map<District, Matched | undefined>();
  private readonly used = new Set<ListedBox>();
  private padded = 0;
  private unspoiled = 0;

  constructor(
    private readonly listing: Listing,
    districts: readonly District[],
    private readonly remarks: Remarks,
    /** A further contest need not be on every ballot of a box. */
    private readonly isFurther = false,
  ) {
    const isOne = !listing.namesDistricts || (listing.districts.length === 1 && districts.length === 1);
    this.districtOf = isOne ? () => listing.districts[0] : byName(listing.districts, ({ id }) => [id]);
  }

  of(district: District, race: Race, box: Box): Result<ContestFigures, string> {
    const matched = this.match(district, race);
    const found = matched?.boxNamed(box.id);
    if (!matched || !found) return box.ballots === 0 ? ok({}) : fail('the results have nothing for it');
    if (this.used.has(found)) return fail(`the results' ${quoted(found.id)} is another box too`);
    this.used.add(found);
    const { form } = ruleOf(race);
    const { blank, invalid } = found;
    const { votes, rankings } = choicesIn(found, matched.names);
    if (form === 'marks') {
      const least = fewestBallots(
        race,
        race.candidates.map(({ name }) => votes.get(name) ?? 0),
      );
      // Many offices count unused and void marks, not ballots.
      const areBallots = least + blank + invalid <= box.ballots;
      if (!areBallots && blank + invalid > 0) this.unspoiled++;
      return ok({ votes: Object.fromEntries(votes), ...(areBallots && { blank, invalid }) });
    }
    const choices = form === 'ranking' && rankings ? { rankings } : { votes: Object.fromEntries(votes) };
    const figures = { ...choices, blank, invalid };
    if (this.isFurther) return ok({ ...figures, ballots: found.ballots });
    const rest = Math.max(0, box.ballots - found.ballots);
    this.padded += rest;
    return ok({ ...figures, blank: blank + rest });
  }

  finish(): void {
    const { listing, remarks, used } = this;
    const unused = listing.districts.filter(({ boxes }) => !boxes.some((it) => used.has(it)));
    const strays = listing.districts
      .filter((it) => !unused.includes(it))
      .flatMap(({ boxes }) => boxes.filter((it) => !used.has(it) && sum(it.votes) > 0));
    if (strays.length > 0)
      remarks.fault(
        `has votes in ${listed(strays, ({ id }) => quoted(id))}, which the election has no box for`,
      );
    if (unused.length > 0 && used.size > 0)
      remarks.warn(`left out, as the election does not have them: ${listed(unused, ({ id }) => quoted(id))}`);
    if (this.padded > 0)
      remarks.warn(
        `has ${counted(this.padded, 'ballot')} fewer than the election lists; they are replayed as blank`,
      );
    if (this.unspoiled > 0)
      remarks.note(
        `the blank and invalid figures of ${counted(this.unspoiled, 'box', 'boxes')} are too large to be ballots, and are left out`,
      );
  }

  private match(district: District, race: Race): Matched | undefined {
    if (!this.matched.has(district)) {
      const found = this.districtOf(district.id);
      this.matched.set(
        district,
        found && {
          boxNamed: byName(found.boxes, ({ id, aliases = [] }) => [id, ...aliases]),
          names: namesIn(race, found),
        },
      );
    }
    return this.matched.get(district);
  }
}
