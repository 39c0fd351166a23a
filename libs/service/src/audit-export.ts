import { closingLine, EMPTY_HEAD, exportLines, hashOf, Verifier, type LogName, type Verified } from '#audit';
import { FORMAT, summarise, withdrawJobs, type DistrictSummary, type Head, type NationCount } from '#count';
import { messageOf, ok, type Result } from '#election';
import { refuse, type Refusal } from '#protocol';
import { isOutage, whyReadOnly } from '#store';
import type { Backend } from './backend';
import { Elections } from './elections';
import { changeDistrict } from './job-sync';
import { settleNation } from './summaries';

/** The election's log is read first, so every head that it names is in the districts' logs that follow. */
async function* linesOf({ store }: Backend, id: string, districts: number): AsyncGenerator<string> {
  const heads: Head[] = [];
  const names: LogName[] = ['election', ...Array.from({ length: districts }, (_, place) => place)];
  for (const name of names) {
    const log = store.logs.raw(id, name);
    const length = await log.length();
    let hash = '';
    for await (const lines of log.pages(length)) {
      hash = hashOf(lines.at(-1) ?? '');
      yield `${lines.join('\n')}\n`;
    }
    heads.push({ length, hash });
  }
  yield `${closingLine(id, heads, store.clock.stamp())}\n`;
}

/** The export as JSON Lines, a page at a time. A damaged log is exported as it is, so that it can be examined. */
export function exportAudit(backend: Backend, id: string): Promise<Result<AsyncGenerator<string>, Refusal>> {
  return backend.ofElection(id, async (nation) => {
    await settleNation(backend, id).catch((error: unknown) => {
      if (whyReadOnly(error)) return;
      if (isOutage(error)) throw error;
      backend.telemetry.error(
        new Error(`The export of election ${id} has its logs as they are: ${messageOf(error)}`, {
          cause: error,
        }),
      );
    });
    return linesOf(backend, id, nation.districts.length);
  });
}

/** Their stations have no token any more, so waiting for the leases to run out would only hold up the count. */
function withdrawHeld(backend: Backend, nation: NationCount, district: number): Promise<DistrictSummary> {
  return changeDistrict(backend, nation, district, (draft, head) => {
    withdrawJobs(
      draft,
      nation,
      [...draft.count.custody.out].filter(({ state }) => state === 'held'),
    );
    return summarise(draft.count, head());
  });
}

const BATCH = 1_000;

/** Writes a verified export back. It is verified again on the way in, since a file can change between readings. */
export async function restoreAudit(
  backend: Backend,
  { count }: Verified,
  chunks: AsyncIterable<Uint8Array>,
): Promise<Result<void, Refusal>> {
  const { store } = backend;
  const { id, districts } = count;
  if (!(await store.registry.markNew(id, districts.length)))
    return refuse('conflict', `This Redis already holds election ${id}.`);
  await store.purge(id, districts.length);

  const verifier = new Verifier();
  const ownLines: string[] = [];
  let batch = { log: null as LogName | null, head: EMPTY_HEAD, lines: [] as string[] };
  let last = 0;
  for await (const [text, number] of exportLines(chunks)) {
    const { log } = verifier.take(text, number);
    if (typeof batch.log === 'number' && (log !== batch.log || batch.lines.length === BATCH)) {
      if (!(await store.logs.raw(id, batch.log).append(batch.head, batch.lines))) {
        return refuse('conflict', 'Somebody else is restoring the same election.');
      }
      const head = { length: batch.head.length + batch.lines.length, hash: hashOf(batch.lines.at(-1) ?? '') };
      batch = { log, head: log === batch.log ? head : EMPTY_HEAD, lines: [] };
    }
    batch.log = log;
    (log === 'election' ? ownLines : batch.lines).push(text);
    last = number;
  }
  const summaries = [...verifier.finish(last).districts];
  for (const [district, { sites, format }] of summaries.entries()) {
    if (format < FORMAT || sites.some(({ held }) => held > 0))
      summaries[district] = await withdrawHeld(backend, count, district);
  }
  return ok(await new Elections(backend).publish(id, ownLines, summaries));
}
