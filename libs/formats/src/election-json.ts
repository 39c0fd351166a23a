import { fail, ok, type Fault, type Result } from '#election';
import { decodeText } from './decode-text';

export function readElectionJson(bytes: Uint8Array): Result<unknown, readonly Fault[]> {
  try {
    return ok(JSON.parse(decodeText(bytes)));
  } catch (error) {
    return fail([{ path: '', message: `not JSON: ${(error as Error).message}` }]);
  }
}
