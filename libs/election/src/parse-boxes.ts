import { pathTo, type FieldReader } from './fields';
import { LIMITS } from './limits';
import { DEFAULT_SITE, type Box, type Candidate } from './model';

const BOX_FIELDS = ['id', 'ballots', 'cost', 'weight', 'numbered', 'site', 'prior'];

/** `null` for a prior that says nothing: all zeros, as for a precinct in which nobody voted last time. */
function readPrior(
  read: FieldReader,
  path: string,
  value: unknown,
  places: ReadonlyMap<string, number>,
  candidates: number,
): number[] | null {
  const fields = read.object(path, value) ?? {};
  const prior = new Array<number>(candidates).fill(0);
  let sum = 0;
  for (const name of Object.keys(fields)) {
    const place = places.get(name);
    const chance = fields[name];
    if (place === undefined) read.note(pathTo(path, name), 'unknown candidate');
    else if (typeof chance === 'number' && chance >= 0 && chance <= 1e100) sum += prior[place] = chance;
    else read.expected(pathTo(path, name), 'a number that is not negative', chance, 0);
  }
  return sum > 0 ? prior.map((chance) => chance / sum) : null;
}

export interface ParsedBoxes {
  readonly boxes: Box[];
  readonly weighted: boolean;
}

export function readBoxes(
  read: FieldReader,
  pathOf: (index: number) => string,
  items: readonly unknown[],
  candidates: readonly Candidate[],
): ParsedBoxes {
  const places = new Map(candidates.map((it, j) => [it.name, j]));
  const uniform = candidates.map(() => 1 / candidates.length);
  const ids = new Set<string>();
  const boxes: Box[] = [];
  let weighted = false;
  items.forEach((item, index) => {
    const at = pathOf(index);
    const fields = read.object(at, item, BOX_FIELDS);
    if (!fields) return;
    const { ballots = 1, cost = 1, weight, numbered = false, site = DEFAULT_SITE } = fields;
    const id = read.name(`${at}.id`, fields.id);
    read.unique(`${at}.id`, id, ids);
    weighted ||= weight !== undefined;
    const prior =
      fields.prior === undefined
        ? null
        : readPrior(read, `${at}.prior`, fields.prior, places, candidates.length);
    boxes.push({
      id,
      ballots: read.whole(`${at}.ballots`, ballots, 0, LIMITS.ballotsPerBox),
      cost: read.number(`${at}.cost`, cost, 0, LIMITS.costPerBallot),
      weight: weight === undefined ? 1n : read.weight(`${at}.weight`, weight),
      numbered: read.flag(`${at}.numbered`, numbered),
      site: read.name(`${at}.site`, site),
      prior: prior ?? uniform,
      hasPrior: prior !== null,
    });
  });
  return { boxes, weighted };
}

/** A box that comes late. */
export function readBox(
  read: FieldReader,
  path: string,
  item: unknown,
  candidates: readonly Candidate[],
): Box | null {
  return readBoxes(read, () => path, [item], candidates).boxes.at(0) ?? null;
}
