import type { OpenAPIObject } from '@nestjs/swagger';
import { BASES, MILESTONES, RULES, STRATEGY_NAMES } from '#election';
import { LIST_HINTS, PROBLEM_STATUS, SWITCH_HINTS, TABLE_PURPOSES, TEXT_HINTS } from '#protocol';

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
};
const file = object({ name: text, base64: text });
const progress = object({ total: whole, inspected: whole });
const cost = object({ total: number, spent: number });
const outcome = orNull(object({ winner: orNull(text) }, { pending: list(text) }));
const proof = orNull(object({ sentence: text, inequality: text, voidedBy: orNull(text) }));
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

export const SCHEMAS = {
  Box: object(
    { id: text },
    { ballots: whole, cost: number, weight, numbered: flag, site: text, prior: byName(number) },
  ),
  Candidate: { oneOf: [text, object({ name: text }, { party: text, threshold, pool: flag })] },
  District: object(
    { id: text, candidates: list(named('Candidate')), boxes: list(named('Box')) },
    { seats: whole, reserve: weight },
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
      reserve: weight,
      settings: object({}, { rule: oneOf(RULES), ...settings }),
      hints,
    },
  ),
  Reading: object({ file, purpose: oneOf(TABLE_PURPOSES) }, { hints }),
  ElectionCommand: object({}, { reason: text, stopAt: oneOf(MILESTONES) }),
  DistrictCommand: object(
    { reason: text },
    {
      box: { oneOf: [text, named('Box')] },
      first: whole,
      ballots: whole,
      votes: byName(whole),
      blank: whole,
      invalid: whole,
      disputed: whole,
      entry: oneOf([1, 2]),
      winner: text,
      method: oneOf(['lot', 'run-off']),
      pool: text,
      reserve: weight,
      name: text,
      party: text,
      commands: list(object({ action: text })),
      dryRun: flag,
      into: list(object({ name: text, votes: weight }, { party: text })),
    },
  ),
  DistrictStatus: object(
    {
      id: text,
      seats: whole,
      outcome,
      proof,
      tally: byName(weight),
      blank: weight,
      invalid: weight,
      left: weight,
      ballots: progress,
      boxes: progress,
      cost,
    },
    { party: orNull(text), filledBy: text, reopened: whole, reserve: weight, jobs: whole, attention: whole },
  ),
  Status: object(
    {
      id: text,
      name: text,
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
    { stations: object({ live: whole, working: whole }), secondsLeft: orNull(number), failure: text },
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
    { electionName: text, boxBallots: whole, leaseSeconds: number },
  ),
  Problem: object(
    { code: oneOf(Object.keys(PROBLEM_STATUS)), status: whole, title: text, detail: text },
    { errors: list(object({ path: text, message: text })) },
  ),
} satisfies Record<string, Schema>;

export type SchemaName = keyof typeof SCHEMAS;
