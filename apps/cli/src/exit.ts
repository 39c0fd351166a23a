import type { Fault, Result } from '#election';
import type { Refusal } from '#protocol';
import { printable } from './terminal';

/** Ends a command with a message and no stack trace: 1 if it failed, 2 for bad input or usage. */
export class Exit extends Error {
  constructor(
    readonly code: 1 | 2,
    message: string,
  ) {
    super(message);
  }
}

export function describeFaults(subject: string, faults: readonly Fault[]): string {
  const lines = faults.map(({ path, message }) =>
    printable(path === '' ? `  ${message}` : `  ${path}: ${message}`),
  );
  return [`${subject}:`, ...lines].join('\n');
}

/** The value, or exit 2 with every fault of `subject`. */
export function orExit<T>(subject: string, result: Result<T, readonly Fault[]>): T {
  if (!result.ok) throw new Exit(2, describeFaults(subject, result.error));
  return result.value;
}

/** The value, or the exit that fits the refusal. */
export function orExitRefused<T>(result: Result<T, Refusal>): T {
  if (result.ok) return result.value;
  const { code, detail, errors } = result.error;
  const isBadInput = [
    'invalid_input',
    'count_mismatch',
    'bad_json',
    'bad_request',
    'too_large',
    'not_found',
  ].includes(code);
  const message =
    errors && code !== 'count_mismatch' ? describeFaults('bad input', errors) : printable(detail);
  throw new Exit(isBadInput ? 2 : 1, message);
}
