import { BASES } from './document';
import type { FieldReader, Fields } from './fields';
import { LIMITS } from './limits';
import type { Candidate, FurtherContest, Settings } from './model';
import { ruleOf, RULES, type Rule } from './rules';
import type { RuleDefinition } from './rules/rule';
import type { Terms } from './standing';
import { MORE_THAN_HALF, type Threshold } from './threshold';
import { inWords } from './wording';

export const QUESTION_FIELDS = ['id', 'seats', 'marks', 'quorum', 'minimum', 'candidates', 'boxes'];
const CONTEST_FIELDS = [...QUESTION_FIELDS, 'rule', 'threshold', 'base'];
const CANDIDATE_FIELDS = ['name', 'party', 'threshold', 'pool'];

/** `rule` is `null` where the document's is itself at fault. */
export interface Defaults extends Pick<Settings, 'threshold' | 'base'> {
  readonly rule: Rule | null;
  /** The contest's id, for messages. */
  readonly id?: string;
}

/** Notes a term that the rule does not take, with the rules that do. */
function fits(
  read: FieldReader,
  path: string,
  term: keyof RuleDefinition['takes'],
  { rule, id }: Defaults,
): boolean {
  if (rule === null || ruleOf({ rule }).takes[term]) return true;
  const others = RULES.filter((it) => ruleOf({ rule: it }).takes[term]);
  const where = id ? `, the rule of ${JSON.stringify(id)},` : '';
  read.note(
    path,
    `${rule}${where} takes no ${term}: only ${inWords(others)} ${others.length > 1 ? 'do' : 'does'}`,
  );
  return false;
}

export function usualThreshold(rule: Rule | null): Threshold {
  return (rule && ruleOf({ rule }).takes.threshold?.usual) ?? MORE_THAN_HALF;
}

export function readThreshold(
  read: FieldReader,
  path: string,
  value: unknown,
  defaults: Defaults,
): Threshold {
  const { rule, threshold } = defaults;
  const term =
    value !== undefined &&
    fits(read, path, 'threshold', defaults) &&
    rule &&
    ruleOf({ rule }).takes.threshold;
  if (!term) return threshold;
  return (
    (typeof value === 'string' ? term.parse(value) : null) ?? read.expected(path, term.what, value, threshold)
  );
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
    const isPool = fields.pool !== undefined && read.flag(`${at}.pool`, fields.pool);
    return {
      name,
      party: fields.party === undefined ? name : read.name(`${at}.party`, fields.party),
      threshold: readThreshold(read, `${at}.threshold`, fields.threshold, defaults),
      pool: isPool && fits(read, `${at}.pool`, 'pools', defaults),
    };
  });
}

export type Question = Terms & Pick<FurtherContest, 'id' | 'seats' | 'candidates'>;

/** What a district's own contest and a further one have in common. */
export function readQuestion(read: FieldReader, path: string, fields: Fields, given: Defaults): Question {
  const id = read.name(`${path}.id`, fields.id);
  const defaults = { ...given, id };
  const { seats: stated = 1, marks, quorum, minimum } = fields;
  const seats = read.whole(`${path}.seats`, stated, 1, LIMITS.seatsPerDistrict);
  const isGiven = (term: 'marks' | 'minimum'): boolean =>
    fields[term] !== undefined && fits(read, `${path}.${term}`, term, defaults);
  const takesMarks = given.rule !== null && ruleOf({ rule: given.rule }).takes.marks;
  return {
    id,
    seats,
    ...(takesMarks && { marks: seats }),
    ...(isGiven('marks') && { marks: read.whole(`${path}.marks`, marks, 1, LIMITS.seatsPerDistrict) }),
    ...(quorum !== undefined && { quorum: read.weight(`${path}.quorum`, quorum) }),
    ...(isGiven('minimum') && { minimum: read.weight(`${path}.minimum`, minimum) }),
    candidates: readCandidates(read, `${path}.candidates`, fields.candidates, defaults),
  };
}

export interface ListedContest {
  readonly contest: FurtherContest;
  /** The ids of the boxes that carry it; `null` for all. */
  readonly boxes: ReadonlySet<string> | null;
}

export function readContests(
  read: FieldReader,
  path: string,
  value: unknown,
  election: Defaults,
): ListedContest[] {
  const ids = new Set<string>();
  return read.list(path, value, 0, LIMITS.contestsPerDistrict).flatMap((item, index) => {
    const at = `${path}[${index}]`;
    const fields = read.object(at, item, CONTEST_FIELDS);
    if (!fields) return [];
    const rule = fields.rule === undefined ? election.rule : read.choice(`${at}.rule`, fields.rule, RULES);
    const usual: Defaults =
      rule === election.rule ? election : { rule, threshold: usualThreshold(rule), base: 'valid' };
    const id = typeof fields.id === 'string' ? fields.id : undefined;
    const threshold = readThreshold(read, `${at}.threshold`, fields.threshold, { ...usual, id });
    const base =
      fields.base === undefined ? usual.base : (read.choice(`${at}.base`, fields.base, BASES) ?? 'valid');
    const question = readQuestion(read, at, fields, { rule, threshold, base });
    read.unique(`${at}.id`, question.id, ids);
    const boxes =
      fields.boxes === undefined
        ? null
        : new Set(
            read
              .list(`${at}.boxes`, fields.boxes, 0, LIMITS.boxes)
              .map((it, place) => read.name(`${at}.boxes[${place}]`, it)),
          );
    return { contest: { ...question, rule: rule ?? RULES[0], threshold, base }, boxes };
  });
}
