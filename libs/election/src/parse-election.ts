import { BASES, MILESTONES } from './document';
import { FieldReader } from './fields';
import { LIMITS } from './limits';
import type { District, Election, Settings } from './model';
import { readBoxes } from './parse-boxes';
import {
  QUESTION_FIELDS,
  readContests,
  readQuestion,
  readThreshold,
  usualThreshold,
  type Defaults,
} from './parse-contest';
import { fail, ok, type Fault, type Result } from './result';
import { RULES } from './rules';
import { districtMisfit, ruleMisfit, STRATEGY_NAMES } from './strategy-names';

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
  'start',
  'districts',
];
const DISTRICT_FIELDS = [...QUESTION_FIELDS, 'reserve', 'contests'];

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
  const question = readQuestion(read, path, fields, defaults);
  const reserve = fields.reserve === undefined ? 0n : read.weight(`${path}.reserve`, fields.reserve);
  const listed =
    fields.contests === undefined ? [] : readContests(read, `${path}.contests`, fields.contests, defaults);
  const items = read.list(`${path}.boxes`, fields.boxes, reserve > 0n ? 0 : 1, LIMITS.boxes);
  totals.boxes += items.length;
  for (const { candidates } of [question, ...listed.map((it) => it.contest)])
    totals.cells += items.length * candidates.length;
  const withinLimits = totals.boxes <= LIMITS.boxes && totals.cells <= LIMITS.priorCells;
  const pathOf = (index: number): string => `${path}.boxes[${index}]`;
  const { boxes, weighted } = readBoxes(read, pathOf, withinLimits ? items : [], question.candidates, listed);
  totals.weighted ||= weighted;
  if (listed.length === 0) return { ...question, reserve, boxes };
  const ids = new Set(boxes.map(({ id }) => id));
  listed.forEach(({ contest, boxes: carriers }, index) => {
    for (const id of withinLimits ? (carriers ?? []) : []) {
      const message = `${JSON.stringify(contest.id)} is on the box ${JSON.stringify(id)}, which the district does not have`;
      if (id !== '' && !ids.has(id)) read.note(`${path}.contests[${index}].boxes`, message);
    }
  });
  return { ...question, reserve, boxes, contests: listed.map((it) => it.contest) };
}

/** Checks an election document and fills in its defaults, or names every fault in it. */
export function parseElection(document: unknown): Result<Election, readonly Fault[]> {
  const read = new FieldReader();
  const fields = read.object('', document, ELECTION_FIELDS);
  if (!fields) return fail(read.faults);
  const { name = 'Election', base = 'valid', stopAt = 'districts', entries = 1, leaseSeconds = 120 } = fields;
  const rule = read.choice('rule', fields.rule, RULES);
  const threshold = readThreshold(read, 'threshold', fields.threshold, {
    rule,
    threshold: usualThreshold(rule),
    base: 'valid',
  });
  const strategy =
    read.choice('strategy', fields.strategy === undefined ? 'guided' : fields.strategy, STRATEGY_NAMES) ??
    'guided';
  const misfit = rule && ruleMisfit(strategy, rule);
  if (misfit) read.note('strategy', misfit);
  const settings = {
    name: read.name('name', name),
    rule: rule ?? RULES[0],
    threshold,
    base: read.choice('base', base, BASES) ?? 'valid',
    strategy,
    stopAt: read.choice('stopAt', stopAt, MILESTONES) ?? 'districts',
    jobSize:
      fields.jobSize === undefined ? null : read.whole('jobSize', fields.jobSize, 1, LIMITS.ballotsPerBox),
    entries: read.choice('entries', entries, [1, 2] as const) ?? 1,
    leaseSeconds: read.number('leaseSeconds', leaseSeconds, 0.1, LIMITS.leaseSeconds),
    ...(fields.start !== undefined && !read.flag('start', fields.start) && { start: false as const }),
  };

  const totals: Totals = { boxes: 0, cells: 0, weighted: false };
  const ids = new Set<string>();
  const districts = read.list('districts', fields.districts, 1, LIMITS.districts).flatMap((item, index) => {
    const at = `districts[${index}]`;
    const district = readDistrict(read, at, item, { ...settings, rule }, totals);
    if (!district) return [];
    read.unique(`${at}.id`, district.id, ids);
    const misfit = districtMisfit(strategy, district, settings.jobSize);
    if (misfit) read.note('strategy', `${misfit}, in ${at}`);
    for (const { id, rule, candidates } of district.contests ?? []) {
      const misfit =
        ruleMisfit(strategy, rule) ?? districtMisfit(strategy, { ...district, candidates }, settings.jobSize);
      if (misfit) read.note('strategy', `${misfit}, in the contest ${JSON.stringify(id)} of ${at}`);
    }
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
