import { pathTo, type FieldReader, type Fields } from './fields';
import { LIMITS } from './limits';
import { DEFAULT_SITE, type Box, type Candidate, type Prior } from './model';
import type { ListedContest } from './parse-contest';

const BOX_FIELDS = ['id', 'ballots', 'most', 'cost', 'weight', 'numbered', 'site', 'prior', 'priors'];

type PriorReader = (path: string, value: unknown) => Prior;

/** A prior of all zeros says nothing, as for a precinct in which nobody voted last time. */
function priorReader(read: FieldReader, candidates: readonly Candidate[]): PriorReader {
  const places = new Map(candidates.map((it, j) => [it.name, j]));
  const uniform = { prior: candidates.map(() => 1 / candidates.length), hasPrior: false };
  return (path, value) => {
    if (value === undefined) return uniform;
    const fields = read.object(path, value) ?? {};
    const prior = new Array<number>(candidates.length).fill(0);
    let sum = 0;
    for (const name of Object.keys(fields)) {
      const place = places.get(name);
      const chance = fields[name];
      if (place === undefined) read.note(pathTo(path, name), 'unknown candidate');
      else if (typeof chance === 'number' && chance >= 0 && chance <= 1e100) sum += prior[place] = chance;
      else read.expected(pathTo(path, name), 'a number that is not negative', chance, 0);
    }
    return sum > 0 ? { prior: prior.map((chance) => chance / sum), hasPrior: true } : uniform;
  };
}

function furtherReader(
  read: FieldReader,
  contests: readonly ListedContest[],
): (path: string, box: string, value: unknown) => (Prior | null)[] {
  const readers = contests.map(({ contest }) => priorReader(read, contest.candidates));
  return (path, box, value = {}) => {
    const priors = new Map(Object.entries(read.object(path, value) ?? {}));
    const further = contests.map(({ contest: { id }, boxes }, place) => {
      if (boxes && !boxes.has(box)) return null;
      const prior = readers[place](pathTo(path, id), priors.get(id));
      priors.delete(id);
      return prior;
    });
    for (const id of priors.keys()) read.note(pathTo(path, id), 'is no further contest that the box carries');
    return further;
  };
}

function readSize(read: FieldReader, path: string, fields: Fields): Pick<Box, 'ballots' | 'most'> {
  const most =
    fields.most === undefined ? undefined : read.whole(`${path}.most`, fields.most, 0, LIMITS.ballotsPerBox);
  const { ballots: given = most ?? 1 } = fields;
  const ballots = read.whole(`${path}.ballots`, given, 0, most ?? LIMITS.ballotsPerBox);
  // A box that may hold something has to be opened, however little is expected.
  return { ballots: most ? Math.max(1, ballots) : ballots, most };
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
  contests: readonly ListedContest[] = [],
): ParsedBoxes {
  const [readPrior, readFurther] = [priorReader(read, candidates), furtherReader(read, contests)];
  const ids = new Set<string>();
  const boxes: Box[] = [];
  let weighted = false;
  items.forEach((item, index) => {
    const at = pathOf(index);
    const fields = read.object(at, item, BOX_FIELDS);
    if (!fields) return;
    const { cost = 1, weight, numbered = false, site = DEFAULT_SITE } = fields;
    const id = read.name(`${at}.id`, fields.id);
    read.unique(`${at}.id`, id, ids);
    weighted ||= weight !== undefined;
    const { prior, hasPrior } = readPrior(`${at}.prior`, fields.prior);
    const hasFurther = contests.length > 0 || fields.priors !== undefined;
    const { ballots, most } = readSize(read, at, fields);
    boxes.push({
      id,
      ballots,
      ...(most !== undefined && { most }),
      cost: read.number(`${at}.cost`, cost, 0, LIMITS.costPerBallot),
      weight: weight === undefined ? 1n : read.weight(`${at}.weight`, weight),
      numbered: read.flag(`${at}.numbered`, numbered) && most === undefined,
      site: read.name(`${at}.site`, site),
      prior,
      hasPrior,
      ...(hasFurther && { further: readFurther(`${at}.priors`, id, fields.priors) }),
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
  contests: readonly ListedContest[] = [],
): Box | null {
  return readBoxes(read, () => path, [item], candidates, contests).boxes.at(0) ?? null;
}
