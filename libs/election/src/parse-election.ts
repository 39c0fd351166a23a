import { BASES, MILESTONES, RULES, type Rule } from './document';
import { FieldReader, type Fields } from './fields';
import { LIMITS } from './limits';
import type { Candidate, District, Election, Settings } from './model';
import { readBoxes } from './parse-boxes';
import { fail, ok, type Fault, type Result } from './result';
import { districtMisfit, ruleMisfit, STRATEGY_NAMES } from './strategy-names';
import { MORE_THAN_HALF, parseThreshold, type Threshold } from './threshold';

const ELECTION_FIELDS = [
  'name',
  'rule',
  'threshold',
  'base',
  'strategy',
  'stopAt',
  'jobSize',
  'entries',
  'leaseSeconds',
  'districts',
];
const DISTRICT_FIELDS = ['id', 'seats', 'reserve', 'candidates', 'boxes'];
const CANDIDATE_FIELDS = ['name', 'party', 'threshold', 'pool'];

/** `rule` is `null` where the document's is itself at fault. */
interface Defaults {
  readonly rule: Rule | null;
  readonly threshold: Threshold;
}

function readThreshold(read: FieldReader, path: string, value: unknown, defaults: Defaults): Threshold {
  if (value === undefined) return defaults.threshold;
  if (defaults.rule === 'plurality') read.note(path, 'only the majority rule has a threshold');
  const what = 'a share above a half and at most all, such as ">1/2" or ">=2/3"';
  const threshold = typeof value === 'string' ? parseThreshold(value) : null;
  return threshold ?? read.expected(path, what, value, defaults.threshold);
}

function readCandidates(read: FieldReader, path: string, value: unknown, defaults: Defaults): Candidate[] {
  const names = new Set<string>();
  return read.list(path, value, 1, LIMITS.candidatesPerDistrict).flatMap((item, index) => {
    const at = `${path}[${index}]`;
    const fields: Fields | null =
      typeof item === 'string' ? { name: item } : read.object(at, item, CANDIDATE_FIELDS);
    if (!fields) return [];
    const nameAt = typeof item === 'string' ? at : `${at}.name`;
    const name = read.name(nameAt, fields.name);
    read.unique(nameAt, name, names);
    return {
      name,
      party: fields.party === undefined ? name : read.name(`${at}.party`, fields.party),
      threshold: readThreshold(read, `${at}.threshold`, fields.threshold, defaults),
      pool: fields.pool !== undefined && read.flag(`${at}.pool`, fields.pool),
    };
  });
}

/** What the districts read so far have used of the limits, and whether any had weights. */
interface Totals {
  boxes: number;
  cells: number;
  weighted: boolean;
}

function readDistrict(
  read: FieldReader,
  path: string,
  value: unknown,
  defaults: Defaults,
  totals: Totals,
): District | null {
  const fields = read.object(path, value, DISTRICT_FIELDS);
  if (!fields) return null;
  const id = read.name(`${path}.id`, fields.id);
  const seats = read.whole(
    `${path}.seats`,
    fields.seats === undefined ? 1 : fields.seats,
    1,
    LIMITS.seatsPerDistrict,
  );
  const reserve = fields.reserve === undefined ? 0n : read.weight(`${path}.reserve`, fields.reserve);
  const candidates = readCandidates(read, `${path}.candidates`, fields.candidates, defaults);
  const items = read.list(`${path}.boxes`, fields.boxes, reserve > 0n ? 0 : 1, LIMITS.boxes);
  totals.boxes += items.length;
  totals.cells += items.length * candidates.length;
  const withinLimits = totals.boxes <= LIMITS.boxes && totals.cells <= LIMITS.priorCells;
  const { boxes, weighted } = readBoxes(
    read,
    (index) => `${path}.boxes[${index}]`,
    withinLimits ? items : [],
    candidates,
  );
  totals.weighted ||= weighted;
  return { id, seats, reserve, candidates, boxes };
}

/** Checks an election document and fills in its defaults, or names every fault in it. */
export function parseElection(document: unknown): Result<Election, readonly Fault[]> {
  const read = new FieldReader();
  const fields = read.object('', document, ELECTION_FIELDS);
  if (!fields) return fail(read.faults);
  const { name = 'Election', base = 'valid', stopAt = 'districts', entries = 1, leaseSeconds = 120 } = fields;
  const rule = read.choice('rule', fields.rule, RULES);
  const threshold = readThreshold(read, 'threshold', fields.threshold, { rule, threshold: MORE_THAN_HALF });
  const strategy =
    read.choice('strategy', fields.strategy === undefined ? 'guided' : fields.strategy, STRATEGY_NAMES) ??
    'guided';
  const misfit = rule && ruleMisfit(strategy, rule);
  if (misfit) read.note('strategy', misfit);
  const settings = {
    name: read.name('name', name),
    rule: rule ?? 'plurality',
    threshold,
    base: read.choice('base', base, BASES) ?? 'valid',
    strategy,
    stopAt: read.choice('stopAt', stopAt, MILESTONES) ?? 'districts',
    jobSize:
      fields.jobSize === undefined ? null : read.whole('jobSize', fields.jobSize, 1, LIMITS.ballotsPerBox),
    entries: read.choice('entries', entries, [1, 2] as const) ?? 1,
    leaseSeconds: read.number('leaseSeconds', leaseSeconds, 0.1, LIMITS.leaseSeconds),
  };

  const totals: Totals = { boxes: 0, cells: 0, weighted: false };
  const ids = new Set<string>();
  const districts = read.list('districts', fields.districts, 1, LIMITS.districts).flatMap((item, index) => {
    const at = `districts[${index}]`;
    const district = readDistrict(read, at, item, { rule, threshold }, totals);
    if (!district) return [];
    read.unique(`${at}.id`, district.id, ids);
    const misfit = districtMisfit(strategy, district, settings.jobSize);
    if (misfit) read.note('strategy', `${misfit}, in ${at}`);
    return district;
  });
  if (totals.boxes > LIMITS.boxes)
    read.note('districts', `hold ${totals.boxes} boxes; the limit is ${LIMITS.boxes}`);
  else if (totals.cells > LIMITS.priorCells) {
    read.note('districts', `boxes × candidates come to ${totals.cells}; the limit is ${LIMITS.priorCells}`);
  }
  return read.faults.length > 0
    ? fail(read.faults)
    : ok({ ...settings, weighted: totals.weighted, districts });
}

/** One district of an election whose settings are already known, as its log opens with it. */
export function parseDistrict(document: unknown, settings: Settings): Result<District, readonly Fault[]> {
  const read = new FieldReader();
  const district = readDistrict(read, 'district', document, settings, {
    boxes: 0,
    cells: 0,
    weighted: false,
  });
  return district && read.faults.length === 0 ? ok(district) : fail(read.faults);
}
