import type { Fault, Result } from '#election';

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
  const lines = faults.map(({ path, message }) => (path === '' ? `  ${message}` : `  ${path}: ${message}`));
  return [`${subject}:`, ...lines].join('\n');
}

/** The value, or exit 2 with every fault of `subject`. */
export function orExit<T>(subject: string, result: Result<T, readonly Fault[]>): T {
  if (!result.ok) throw new Exit(2, describeFaults(subject, result.error));
  return result.value;
}
