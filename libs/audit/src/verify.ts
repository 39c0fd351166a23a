import { fail, ok, type Result } from '#election';
import { exportLines } from './export-lines';
import { Verifier, WrongLine, type Verified } from './verifier';

export interface Finding extends Verified {
  /** The line that has the published hash; `null` if none has, or none was asked for. */
  readonly hashAt: number | null;
}

/** Checks an export's hash chains, and derives every tally and outcome again from its results. */
export async function verifyExport(
  chunks: AsyncIterable<Uint8Array>,
  published?: string,
): Promise<Result<Finding, WrongLine>> {
  const verifier = new Verifier();
  let hashAt: number | null = null;
  let last = 0;
  try {
    for await (const [text, number] of exportLines(chunks)) {
      if (verifier.take(text, number).hash === published) hashAt = number;
      last = number;
    }
    return ok({ ...verifier.finish(last), hashAt });
  } catch (error) {
    if (error instanceof WrongLine) return fail(error);
    throw error;
  }
}
