import type { BallotPaper, PaperContest } from '#ballot';
import { fail, FieldReader, LIMITS, ok, type Fault, type Fields, type Result } from '#election';

export interface PaperChoice {
  readonly district?: string;
  readonly box?: string;
  /** The most that a voter may rank. */
  readonly ranks: number;
}

const ONE_WINNER = ['plurality', 'majority'];
const RULES = [...ONE_WINNER, 'at-large', 'instant-runoff', 'dhondt', 'sainte-lague'];

/** Whether a document asks for no other rule than those of one winner, and for no further contest. */
export function isPlain(document: unknown): boolean {
  const { rule, districts } = (document ?? {}) as Fields;
  const hasContests =
    Array.isArray(districts) && districts.some((it: Fields | null) => it?.contests !== undefined);
  return !hasContests && (ONE_WINNER.includes(rule as string) || !RULES.includes(rule as string));
}

function readContest(
  read: FieldReader,
  path: string,
  fields: Fields,
  rule: unknown,
  ranks: number,
): PaperContest {
  const names = new Set<string>();
  const listed = read.list(`${path}.candidates`, fields.candidates, 1, LIMITS.candidatesPerDistrict);
  const candidates = listed.map((item, index) => {
    const at = `${path}.candidates[${index}]`;
    const { name, party = name } =
      typeof item === 'string' ? { name: item } : (read.object(at, item) ?? { name: '?' });
    const nominee = { name: read.name(at, name), party: read.name(`${at}.party`, party) };
    read.unique(at, nominee.name, names);
    return nominee;
  });
  const own = fields.rule === undefined ? rule : read.choice(`${path}.rule`, fields.rule, RULES);
  const isRanked = own === 'instant-runoff';
  const most =
    own === 'at-large'
      ? read.whole(`${path}.marks`, fields.marks ?? fields.seats ?? 1, 1, LIMITS.seatsPerDistrict)
      : 1;
  return {
    id: read.name(`${path}.id`, fields.id),
    candidates,
    isRanked,
    marks: Math.min(isRanked ? ranks : most, candidates.length),
  };
}

function chooseDistrict(read: FieldReader, districts: readonly (Fields | null)[], id?: string): number {
  const index =
    id === undefined && districts.length === 1
      ? 0
      : districts.findIndex((it) => id !== undefined && it?.id === id);
  if (index >= 0 || districts.length === 0) return index;
  const ids = `${districts
    .slice(0, 10)
    .map((it) => it?.id)
    .join(', ')}${districts.length > 10 ? ', …' : ''}`;
  const problem = id === undefined ? 'name a district with --district' : `there is no district "${id}"`;
  read.note('', `${problem}; the election has ${ids}`);
  return index;
}

/** What is printed on a district's ballot. Only the fields of the document that bear on that are read. */
export function ballotPaperOf(
  document: unknown,
  { district, box, ranks }: PaperChoice,
): Result<BallotPaper, readonly Fault[]> {
  const read = new FieldReader();
  const objects = (path: string, value: unknown, least: number): (Fields | null)[] =>
    read.list(path, value, least, LIMITS.boxes).map((item, at) => read.object(`${path}[${at}]`, item));
  const { name = 'Election', rule, districts: listed } = read.object('', document) ?? {};
  const electionName = read.name('name', name);
  read.choice('rule', rule, RULES);
  const districts = objects('districts', listed, 1);
  const index = chooseDistrict(read, districts, district);
  const [path, fields] = [`districts[${index}]`, districts[index]];
  if (!fields) return fail(read.faults);
  if (box !== undefined && !objects(`${path}.boxes`, fields.boxes, 0).some((it) => it?.id === box)) {
    read.note(`${path}.boxes`, `there is no box "${box}"`);
  }
  const ids = new Set<string>();
  const further = objects(`${path}.contests`, fields.contests ?? [], 0).flatMap((contest, at) => {
    if (!contest) return [];
    const where = `${path}.contests[${at}]`;
    const printed = readContest(read, where, contest, rule, ranks);
    read.unique(`${where}.id`, printed.id, ids);
    const boxes =
      contest.boxes === undefined ? [box] : read.list(`${where}.boxes`, contest.boxes, 0, LIMITS.boxes);
    return box === undefined || boxes.includes(box) ? [printed] : [];
  });
  const own = readContest(read, path, fields, rule, ranks);
  // In a layout, the district's own contest is the one whose id no further contest has.
  const contests = [{ ...own, id: ids.has(own.id) ? `District ${own.id}` : own.id }, ...further];
  return read.faults.length > 0 ? fail(read.faults) : ok({ electionName, district: own.id, contests });
}
