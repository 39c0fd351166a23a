import type { OpenAPIObject } from '@nestjs/swagger';
import { DISTRICT_ACTIONS } from '#count';
import { BASES, MILESTONES, RULES, STRATEGY_NAMES } from '#election';
import {
  BOX_PROBLEMS,
  LIST_HINTS,
  PROBLEM_STATUS,
  SWITCH_HINTS,
  TABLE_PURPOSES,
  TEXT_HINTS,
} from '#protocol';

// For OpenAPI only: these bodies are checked by the pure libraries, which have no decorators.

type Schema = NonNullable<NonNullable<OpenAPIObject['components']>['schemas']>[string];

const text: Schema = { type: 'string' };
const whole: Schema = { type: 'integer', minimum: 0 };
const number: Schema = { type: 'number', minimum: 0 };
const flag: Schema = { type: 'boolean' };
const weight: Schema = { oneOf: [whole, { type: 'string', pattern: '^\\d+$' }] };
const threshold: Schema = { type: 'string', example: '>=2/3' };
const oneOf = (values: readonly (string | number)[]): Schema => ({ enum: [...values] });
const list = (items: Schema): Schema => ({ type: 'array', items });
const byName = (values: Schema): Schema => ({ type: 'object', additionalProperties: values });
const orNull = (schema: Schema): Schema => ({ ...schema, nullable: true });
const named = (name: string): Schema => ({ $ref: `#/components/schemas/${name}` });

function object(required: Record<string, Schema>, optional: Record<string, Schema> = {}): Schema {
  const keys = Object.keys(required);
  return {
    type: 'object',
    properties: { ...required, ...optional },
    ...(keys.length > 0 && { required: keys }),
  };
}

const settings = {
  name: text,
  threshold,
  base: oneOf(BASES),
  strategy: oneOf(STRATEGY_NAMES),
  stopAt: oneOf(MILESTONES),
  jobSize: whole,
  entries: oneOf([1, 2]),
  leaseSeconds: number,
  start: flag,
};
const file = object({ name: text, base64: text });
const progress = object({ total: whole, inspected: whole });
const cost = object({ total: number, spent: number });
const outcome = orNull(object({ winner: orNull(text) }, { pending: list(text) }));
const trust = object({
  kind: oneOf(['pool', 'write-off', 'annulled', 'candidates', 'bound']),
  sentence: text,
});
const proof = orNull(
  object({ sentence: text, inequality: text, voidedBy: orNull(text) }, { trusts: list(trust) }),
);
const reached = orNull(object({ ballots: whole, cost: number, at: text, seconds: number, hash: text }));
const each = (names: object, schema: Schema): Record<string, Schema> =>
  Object.fromEntries(Object.keys(names).map((name) => [name, schema]));
const hints = object(
  {},
  {
    ...each(TEXT_HINTS, text),
    ...each(LIST_HINTS, list(text)),
    ...each(SWITCH_HINTS, flag),
    mapping: object({ format: oneOf([1]), tables: list({ type: 'object' }) }),
  },
);
const terms = { seats: whole, marks: whole, quorum: weight, minimum: weight };
const form = oneOf(['one', 'marks', 'ranking']);
const question = { rule: oneOf(RULES), form, marks: whole, pools: list(text) };
const figures = {
  votes: byName(whole),
  rankings: list(object({ ranking: list(text), count: whole })),
  blank: whole,
  invalid: whole,
  disputed: whole,
  ballots: whole,
};
const commandFields = {
  box: { oneOf: [text, named('Box')] },
  contest: text,
  first: whole,
  ...figures,
  contests: { oneOf: [byName(object({}, figures)), list(text)] },
  problem: oneOf(BOX_PROBLEMS),
  entry: oneOf([1, 2]),
  winner: text,
  winners: list(text),
  method: oneOf(['lot', 'run-off']),
  pool: text,
  into: list(object({ name: text, votes: weight }, { party: text })),
  reserve: weight,
  name: text,
  party: text,
  to: text,
  site: text,
  undo: flag,
};
const contestStatus = {
  id: text,
  rule: oneOf(RULES),
  form,
  base: oneOf(BASES),
  seats: whole,
  marks: whole,
  outcome: orNull(object({}, { winner: orNull(text), seats: byName(whole), tied: list(text) })),
  proof,
  reopened: whole,
  candidates: list(
    object({ name: text, party: text, pool: flag }, { needs: weight, pooled: weight, withdrawn: flag }),
  ),
  tally: byName(weight),
  blank: weight,
  invalid: weight,
  left: weight,
};
const contestExtras = {
  quorum: weight,
  minimum: weight,
  valid: weight,
  filledBy: text,
  drawn: list(text),
  filledHow: oneOf(['lot', 'run-off']),
  seatRanges: byName(list(whole)),
  rounds: list(object({ tally: byName(weight), exhausted: weight, eliminated: list(text) }, { tied: flag })),
};

export const SCHEMAS = {
  Box: object(
    { id: text },
    {
      ballots: whole,
      most: whole,
      cost: number,
      weight,
      numbered: flag,
      site: text,
      prior: byName(number),
      priors: byName(byName(number)),
    },
  ),
  Candidate: { oneOf: [text, object({ name: text }, { party: text, threshold, pool: flag })] },
  District: object(
    { id: text, candidates: list(named('Candidate')), boxes: list(named('Box')) },
    { ...terms, reserve: weight, contests: list(named('Contest')) },
  ),
  Contest: object(
    { id: text, candidates: list(named('Candidate')) },
    { rule: oneOf(RULES), threshold, base: oneOf(BASES), ...terms, boxes: list(text) },
  ),
  Election: object({ rule: oneOf(RULES), districts: list(named('District')) }, settings),
  Blanks: object({ blanks: list(file) }, { layout: file }),
  LayoutTrial: object({ blanks: list(file), layout: { type: 'object' }, sheet: file }),
  Import: object(
    { file },
    {
      earlier: file,
      seats: file,
      candidateList: file,
      candidates: list(text),
      estimates: flag,
      reserve: weight,
      settings: object({}, { rule: oneOf(RULES), ...settings, ...terms, thresholds: byName(threshold) }),
      hints,
    },
  ),
  ResultsImport: object({ file }, { final: flag, hints }),
  Reading: object({ file, purpose: oneOf(TABLE_PURPOSES) }, { hints }),
  Results: object(
    {
      source: text,
      results: list(
        object(
          { district: text, box: text },
          { ...figures, contests: byName(object({}, figures)), final: flag },
        ),
      ),
    },
    { watched: flag, dryRun: flag },
  ),
  ResultsTaken: object(
    { added: whole, changed: whole, unchanged: whole, held: whole },
    {
      boxes: list(
        object(
          { district: text, box: text, change: oneOf(['added', 'changed', 'unchanged', 'held']) },
          { why: text, before: { type: 'object' }, after: { type: 'object' } },
        ),
      ),
      effects: list(text),
    },
  ),
  ElectionCommand: object({}, { reason: text, stopAt: oneOf(MILESTONES), force: flag }),
  DistrictCommand: object(
    { reason: text },
    {
      ...commandFields,
      commands: list(object({ action: oneOf(DISTRICT_ACTIONS) }, commandFields)),
      dryRun: flag,
    },
  ),
  DistrictStatus: object(
    {
      ...contestStatus,
      party: orNull(text),
      reserve: weight,
      ballots: progress,
      boxes: progress,
      cost,
      jobs: whole,
      attention: whole,
    },
    {
      ...contestExtras,
      contests: list(object(contestStatus, contestExtras)),
      countAll: flag,
      unstaffed: list(text),
      surprises: object({ listed: whole, decisive: whole }),
      effects: list(text),
    },
  ),
  Status: object(
    {
      id: text,
      name: text,
      rule: oneOf(RULES),
      base: oneOf(BASES),
      strategy: text,
      stopAt: oneOf(MILESTONES),
      entries: oneOf([1, 2]),
      weighted: flag,
      createdAt: text,
      reopened: whole,
      state: oneOf(['counting', 'paused', 'finished', 'cancelled']),
      outcome,
      proof,
      ballots: progress,
      cost,
      seats: object({
        total: whole,
        majority: whole,
        parties: list(object({ party: text, atLeast: whole, atMost: whole })),
      }),
      milestones: object({ national: reached, districts: reached, full: reached }),
      districts: list(named('DistrictStatus')),
    },
    {
      stations: object({ live: whole, working: whole }),
      secondsLeft: orNull(number),
      attention: whole,
      prepared: flag,
      official: object({ at: text, hash: text }),
      unlocked: list(object({ at: text, reason: text })),
      surprises: object({ listed: whole, decisive: whole }),
      stalled: flag,
      result: text,
      failure: text,
    },
  ),
  Inspection: object(
    {
      id: text,
      lease: text,
      election: text,
      district: text,
      box: text,
      first: whole,
      ballots: whole,
      candidates: list(text),
    },
    {
      ...question,
      contests: list(object({ id: text, candidates: list(text) }, question)),
      electionName: text,
      boxBallots: whole,
      most: whole,
      exact: flag,
      leaseSeconds: number,
    },
  ),
  Problem: object(
    { code: oneOf(Object.keys(PROBLEM_STATUS)), status: whole, title: text, detail: text },
    { errors: list(object({ path: text, message: text })) },
  ),
} satisfies Record<string, Schema>;

export type SchemaName = keyof typeof SCHEMAS;
