import { fail, type Fault, type Result, type Whole } from '#election';

/** Every error's stable code, and its HTTP status. */
export const PROBLEM_STATUS = {
  bad_json: 400,
  bad_request: 400,
  unauthorized: 401,
  forbidden: 403,
  not_found: 404,
  lease_lost: 409,
  result_differs: 409,
  cancelled: 409,
  locked: 409,
  conflict: 409,
  too_large: 413,
  unsupported_media_type: 415,
  invalid_input: 422,
  count_mismatch: 422,
  too_many_attempts: 429,
  internal: 500,
  unreadable_store: 500,
  unavailable: 503,
} as const;

export type ProblemCode = keyof typeof PROBLEM_STATUS;

/** Something that a user got wrong, as a value. The edge turns it into a status code or an exit code. */
export interface Refusal {
  readonly code: ProblemCode;
  readonly detail: string;
  readonly errors?: readonly Fault[];
  /** With `unavailable`: the server had no room for the call, which had no effect. */
  readonly overloaded?: true;
}

/** The body of every error: `application/problem+json`. */
export interface Problem extends Refusal {
  readonly title: string;
  readonly status: Whole;
}

export function refuse(code: ProblemCode, detail: string, errors?: readonly Fault[]): Result<never, Refusal> {
  return fail(errors ? { code, detail, errors } : { code, detail });
}

/** Refuses bad input, with every fault. */
export function refuseInput(errors: readonly Fault[]): Result<never, Refusal> {
  const [{ path, message }] = errors;
  const more = errors.length > 1 ? ` (and ${errors.length - 1} more)` : '';
  return refuse('invalid_input', `${path === '' ? '' : `${path}: `}${message}${more}`, errors);
}
