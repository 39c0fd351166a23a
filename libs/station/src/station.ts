import type { BoxProblem, Figures } from '#protocol';

/** The figures; or why the box cannot be counted; or `null`, to give it back. */
export type Answer = Figures | BoxProblem | null;

export interface RunningStation {
  /** Takes no more work, and resolves once the inspections in hand are over. */
  stop(): Promise<void>;
  /** Resolves after `stop`. Rejects if the station cannot go on, as when its token is revoked. */
  readonly done: Promise<void>;
}

export function printError(error: Error): void {
  console.error(`station: ${error.message}`);
}
