import { stat } from 'node:fs/promises';
import { quoted, summarise, describeUnallocated, WRITE_IN_LABEL, type Figures, type Summary } from '#cvr';
import {
  certify,
  fail,
  grouped,
  ok,
  parseElection,
  type BoxContents,
  type ElectionDocument,
  type Fault,
  type PastElection,
  type Result,
} from '#election';
import { importElection, type PastElectionInput } from '#formats';
import { Exit } from '../exit';
import { describeRefusals, describeSkipped } from './describe-files';
import { RecordFiles } from './record-files';
import type { RecordFlags } from './record-flags';

type Past = Result<PastElection & { notes: string[]; warnings: string[] }, readonly Fault[]>;

const refuse = (message: string): Result<never, readonly Fault[]> => fail([{ path: '', message }]);

function theContest(
  { totals, unallocated }: Summary,
  wanted: string | undefined,
): Result<Summary['totals'][number], readonly Fault[]> {
  if (totals.length === 0)
    return refuse(
      wanted === undefined
        ? 'it holds no cast vote records'
        : `no record has the contest ${quoted([wanted])}`,
    );
  if (totals.length > 1)
    return refuse(`it holds the contests ${quoted(totals.map((it) => it.contest))}. Choose with --contest`);
  const [{ contest, notOneVote }] = totals;
  if (notOneVote !== null)
    return refuse(`${quoted([contest])} cannot be counted as one vote a ballot: ${notOneVote}`);
  return unallocated > 0 ? refuse(describeUnallocated(unallocated)) : ok(totals[0]);
}

function contentsOf(
  { votes = {}, blank, invalid, disputed }: Figures,
  names: readonly string[],
): BoxContents {
  const counts = new Map(Object.entries(votes));
  return { votes: names.map((it) => counts.get(it) ?? 0), blank, invalid: invalid + disputed };
}

/** A replay has nobody to rule on disputed ballots, so the outcome must stand whatever they are. */
function standsWithout(document: ElectionDocument, total: Figures, names: readonly string[]): boolean {
  const election = parseElection(document);
  if (!election.ok) return false;
  const tally = contentsOf(total, names).votes.map(BigInt);
  const standing = { tally, spoiled: BigInt(total.blank + total.invalid), left: BigInt(total.disputed) };
  return certify({ ...election.value, ...election.value.districts[0] }, standing).kind !== 'open';
}

/** One contest of the cast vote records at `path` as a past election of one district; `null` if they are no records. */
export async function readPastRecords(
  path: string,
  flags: RecordFlags,
  companions: Omit<PastElectionInput, 'results'>,
): Promise<Past | null> {
  const stats = await stat(path).catch(() => null);
  if (!stats?.isFile() && !stats?.isDirectory()) return null;
  const files = new RecordFiles([path], flags, { advice: 'Give the files of one' });
  await files.refresh();
  if (stats.isFile() && !files.recognised) return null;
  if (files.refused.length > 0) throw new Exit(2, describeRefusals(files.refused));
  const unsettled = [...files.boxes.values()].find((it) => it.conflict !== null && it.records.length > 0);
  if (unsettled) return refuse(`box ${unsettled.id}: ${unsettled.conflict}`);
  const summary = summarise(files.boxes, flags);
  const found = theContest(summary, flags.contest);
  if (!found.ok) return found;
  const { contest, candidates } = found.value;
  const total = found.value as Figures;
  const pooled = total.votes?.[WRITE_IN_LABEL] !== undefined;
  const names = pooled ? [...candidates, WRITE_IN_LABEL] : candidates;
  const boxes = summary.boxes.flatMap(({ id, contests }) =>
    contests.map((it) => ({ id, figures: it as Figures })),
  );
  const district = {
    id: contest,
    candidates: [...candidates, ...(pooled ? [{ name: WRITE_IN_LABEL, pool: true }] : [])],
    boxes: boxes.map(({ id, figures }) => ({ id, ballots: figures.ballots })),
  };
  const bytes = Buffer.from(JSON.stringify({ rule: 'plurality', districts: [district] }));
  const imported = await importElection({ ...companions, hints: {}, file: { name: path, bytes } });
  if (!imported.ok) return imported;
  const { document, notes, warnings } = imported.value;
  const disputed = `${grouped(total.disputed)} disputed ${total.disputed === 1 ? 'ballot' : 'ballots'}`;
  if (total.disputed > 0 && !standsWithout(document, total, names))
    return refuse(`${disputed} could change the outcome. Export the records again once they are adjudicated`);
  return ok({
    document,
    contents: [boxes.map((it) => contentsOf(it.figures, names))],
    notes: [
      `${path}: cast vote records of ${quoted([contest])}, on ${grouped(total.ballots)} ballots`,
      ...describeSkipped(files),
      ...summary.boxes.flatMap(({ id, remarks }) => remarks.map((it) => `box ${id}: ${it}`)),
      // The first tells of the document that was made here.
      ...notes.slice(1),
    ],
    warnings: [
      ...warnings,
      ...(total.disputed > 0 ? [`${disputed}, too few to matter, replayed as invalid`] : []),
    ],
  });
}
