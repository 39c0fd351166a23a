import { ok, type Result } from '#election';
import { readElectionJson } from '#formats';
import { refuse, type Refusal } from '#protocol';

export function readJson(bytes: Uint8Array): Result<unknown, Refusal> {
  const json = bytes.length === 0 ? ok({}) : readElectionJson(bytes);
  return json.ok ? json : refuse('bad_json', 'The body is not valid JSON.', json.error);
}
