import { stat } from 'node:fs/promises';
import { figuresOfPart, findBox, quoted, readBox, type Figures, type Matching, type RecordBoxes } from '#cvr';
import { fail, ok, ownRace, parseElection, type ElectionDocument, type Fault, type Result } from '#election';
import {
  contentsFrom,
  importElection,
  type Companions,
  type FiguresSource,
  type ImportInput,
  type InputFile,
  type ToldPast,
} from '#formats';
import { Exit } from '../exit';
import { jobFor } from './box-job';
import { describeRefusals, describeSkipped } from './describe-files';
import type { ListedContests } from './listed-contests';
import { contestsIn, electionOfRecords, refuse } from './record-election';
import { RecordFiles } from './record-files';
import type { MatchingFlags, RecordFlags } from './record-flags';

type Past = Result<ToldPast, readonly Fault[]>;

/** The cast vote records at `path`; `null` if it is a file of another kind. */
export async function openRecords(path: string, flags: RecordFlags): Promise<RecordFiles | null> {
  const stats = await stat(path).catch(() => null);
  if (!stats?.isFile() && !stats?.isDirectory()) return null;
  const files = new RecordFiles([path], flags, { advice: 'Give the files of one' });
  await files.refresh();
  if (stats.isFile() && !files.recognised) return null;
  if (files.refused.length > 0) throw new Exit(2, describeRefusals(files.refused));
  return files;
}

async function filled(input: ImportInput, source: FiguresSource): Promise<Past> {
  const imported = await importElection(input);
  if (!imported.ok) return imported;
  const election = parseElection(imported.value.document);
  const held = election.ok ? contentsFrom(election.value, source) : election;
  if (!held.ok) return held;
  return ok({
    ...imported.value,
    ...held.value,
    warnings: [...imported.value.warnings, ...held.value.warnings],
  });
}

/** One district, named after its own contest, whose boxes are those of the records. */
async function inOwnTerms(path: string, listed: ListedContests, companions: Companions): Promise<Past> {
  const [{ rule, ...own }, ...further] = listed.contests;
  const boxes = listed.summary.boxes
    .filter(({ contests }) => contests.length > 0)
    .map(({ id, ballots, contests }) => ({
      id,
      ballots: further.length > 0 ? ballots : contests[0].ballots,
      figures: new Map(contests.map((it) => [it.contest, it as Figures])),
    }));
  const contests = further.map((it) => ({
    ...it,
    boxes: boxes.filter(({ figures }) => figures.has(it.id)).map(({ id }) => id),
  }));
  const district = { ...own, contests, boxes: boxes.map(({ id, ballots }) => ({ id, ballots })) };
  const document: ElectionDocument = { rule: rule!, districts: [district] };
  const byId = new Map(boxes.map((it) => [it.id, it.figures]));
  const past = await filled(
    { ...companions, hints: {}, file: { name: path, bytes: Buffer.from(JSON.stringify(document)) } },
    (_, { id, ballots }) => {
      const all = byId.get(id)!;
      const figures = all.get(own.id) ?? { blank: 0, ballots: 0 };
      const blank = figures.blank + ballots - figures.ballots;
      return ok({ ...figures, blank, ballots, contests: Object.fromEntries(all) });
    },
  );
  const remarks = listed.summary.boxes.flatMap(({ id, remarks }) => remarks.map((it) => `box ${id}: ${it}`));
  // The first note tells of the document that was made here.
  return past.ok ? ok({ ...past.value, notes: [...remarks, ...past.value.notes.slice(1)] }) : past;
}

/** Each box as a station would answer it. */
async function inElection(boxes: RecordBoxes, input: ImportInput, matching: Matching): Promise<Past> {
  const origins = new Set<string>();
  const unused = new Set([...boxes.values()].filter(({ records }) => records.length > 0));
  const notes: string[] = [];
  const past = await filled(input, (district, listed, election) => {
    const { id: box, ballots, most = ballots } = listed;
    if (most === 0) return ok({});
    const job = jobFor({ ...district, ...ownRace(election, district) }, listed);
    const reading = readBox(boxes, job, matching);
    if (!reading.ok) return fail(reading.error.note);
    if (origins.has(reading.value.origin)) return fail('its records are those of another box too');
    origins.add(reading.value.origin);
    unused.delete(findBox(boxes, box)!);
    notes.push(...reading.value.remarks.map((it) => `box ${box}: ${it}`));
    return ok(figuresOfPart(reading.value, job));
  });
  if (!past.ok) return past;
  const ids = [...unused].map(({ id }) => id);
  const spare =
    ids.length > 0 ? [`left out, as the election has no such box: the records of ${quoted(ids)}`] : [];
  return ok({
    ...past.value,
    notes: [...past.value.notes, ...notes],
    warnings: [...past.value.warnings, ...spare],
  });
}

/** Cast vote records as a past election: the one that `election` describes, or else one district of their own. */
export async function readPastRecords(
  path: string,
  files: RecordFiles,
  flags: RecordFlags & MatchingFlags,
  companions: Companions,
  election?: InputFile,
): Promise<Past> {
  const { boxes } = files;
  const unsettled = [...boxes.values()].find((it) => it.conflict !== null && it.records.length > 0);
  if (unsettled) return refuse(`box ${unsettled.id}: ${unsettled.conflict}`);
  const told = (past: Past, what: string, warnings: readonly string[] = []): Past =>
    past.ok
      ? ok({
          ...past.value,
          notes: [`${path}: cast vote records of ${what}`, ...describeSkipped(files), ...past.value.notes],
          warnings: [...warnings, ...past.value.warnings],
        })
      : past;
  if (election) {
    const asked = electionOfRecords(boxes, flags, { ...companions, file: election });
    if (!asked.ok) return asked;
    const { input, slates = null, matching, what, warnings } = asked.value;
    return told(await inElection(boxes, { ...input, slates: () => slates }, matching), what, warnings);
  }
  const found = contestsIn(boxes, flags, companions, false);
  if (!found.ok) return found;
  const { listed, titles, terms } = found.value;
  return told(await inOwnTerms(path, listed, terms), titles, listed.warnings);
}
