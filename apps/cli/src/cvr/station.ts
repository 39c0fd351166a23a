import { setTimeout as sleep } from 'node:timers/promises';
import { isCalled } from '#cvr';
import { grouped, LIMITS } from '#election';
import type { BoxProblem, InspectionJob } from '#protocol';
import { runHttpStation, StationRefusal, type Answer, type RunningStation } from '#station';
import { Exit } from '../exit';
import { printable } from '../terminal';
import { Answers, type Failure } from './answers';
import { Arrivals } from './arrivals';
import { describeRefusal, describeRefusals, describeSkipped } from './describe-files';
import type { StationSettings } from './options';
import type { RecordFiles } from './record-files';
import { describeHoldings } from './show';

/** Files are polled, as change events are not delivered from a network share. */
const POLL_MS = 500;

function about({ district, box }: InspectionJob, text: string): string {
  return printable(`${district}, box ${box}: ${text}`);
}

function say(job: InspectionJob, text: string): void {
  console.error(about(job, text));
}

function problemOf(failure: Failure): BoxProblem {
  const note = failure.note.slice(0, LIMITS.reasonLength);
  return failure.kind === 'size'
    ? { problem: 'size', found: failure.found, note }
    : { problem: 'missing', note };
}

function mayYetCome(failure: Failure, job: InspectionJob): boolean {
  return (
    failure.kind === 'missing' || (failure.kind === 'size' && failure.found < (job.most ?? job.boxBallots))
  );
}

function sayStored(job: InspectionJob, answer: NonNullable<Answer>): void {
  if ('problem' in answer) return say(job, `reported to the supervisor: ${answer.note}`);
  const disputed = [['', answer] as const, ...Object.entries(answer.contests ?? {})]
    .map(([id, { disputed }]) => (disputed ? `, ${grouped(disputed)} disputed${id && ` in ${id}`}` : ''))
    .join('');
  say(
    job,
    `answered ballots ${grouped(job.first)} to ${grouped(job.first + (answer.ballots ?? job.ballots) - 1)}${disputed}`,
  );
}

async function watchFiles(files: RecordFiles, onChange: () => void, signal: AbortSignal): Promise<void> {
  for (;;) {
    await sleep(POLL_MS, undefined, { signal });
    const known = new Set(files.refused.map(describeRefusal));
    const skipped = files.skipped.length;
    if (!(await files.refresh())) continue;
    const refused = files.refused.filter((it) => !known.has(describeRefusal(it)));
    if (refused.length > 0) console.error(`Refused ${describeRefusals(refused)}`);
    if (files.skipped.length > skipped) for (const line of describeSkipped(files)) console.error(line);
    console.error(describeHoldings(files));
    onChange();
  }
}

/** Works until a signal stops it, or until the records turn out not to fit the election. */
export async function runStation(
  files: RecordFiles,
  { url, token, watch, waitSeconds, matching }: StationSettings,
): Promise<void> {
  const arrivals = new Arrivals();
  const answers = new Answers(matching, say, (job) => {
    const damaged = files.refused.find(({ kind }) => kind === 'unreadable');
    if (arrivals.quietMs(job) < waitSeconds * 1000)
      return { kind: 'open', note: 'no listed size shows that they are all there' };
    return damaged
      ? { kind: 'missing', note: `${damaged.file} cannot be read, and may hold records of it` }
      : null;
  });
  const onChange = (): void => {
    arrivals.note(files.boxes);
    answers.recheckAll(files.boxes);
  };
  onChange();
  const stopping = new AbortController();

  const compared = new Set<string>();

  /** Offices name one election in many ways, so another name is no proof of another election. */
  function compareNames({ election: id, electionName }: InspectionJob): void {
    const { election } = files;
    if (!election || compared.has(id)) return;
    compared.add(id);
    if (election.name === null || isCalled(election, electionName)) return;
    const [theirs, ours] = [election.name, electionName].map((it) => JSON.stringify(it));
    console.error(
      printable(
        `Warning: the records are of the election ${theirs}, but the count is named ${ours}. Stop this station if they are not the same`,
      ),
    );
  }

  async function inspect(job: InspectionJob, { signal }: { signal: AbortSignal }): Promise<Answer> {
    const giveUp = performance.now() + waitSeconds * 1000;
    let told = '';
    for (;;) {
      const { boxes } = files;
      compareNames(job);
      const answer = answers.answer(boxes, job);
      if (answer.ok) return answer.value;
      const failure = answer.error;
      if (failure.kind === 'mismatch') {
        // Going on would report one good box after another, for a mistake on this command line.
        stopping.abort(new Exit(2, about(job, failure.note)));
        return null;
      }
      const isOpen = failure.kind === 'open';
      if (!isOpen && (!mayYetCome(failure, job) || performance.now() >= giveUp)) return problemOf(failure);
      const until = isOpen ? `until its records have been the same for ${waitSeconds} s` : 'for its records';
      if (failure.note !== told) say(job, `waiting ${until}: ${(told = failure.note)}`);
      const deadline = isOpen ? performance.now() + waitSeconds * 1000 - arrivals.quietMs(job) : giveUp;
      while (files.boxes === boxes && performance.now() < deadline)
        await sleep(POLL_MS / 5, undefined, { signal });
    }
  }

  let lastError = '';
  const onError = ({ message }: Error): void => {
    if (message !== lastError) console.error(printable(`${message}; trying again`));
    lastError = message;
  };
  let station: RunningStation;
  try {
    station = runHttpStation({ url, token, inspect, onStored: sayStored, onError });
  } catch (error) {
    throw new Exit(2, (error as Error).message);
  }
  console.error(describeHoldings(files));
  stopping.signal.addEventListener('abort', () => void station.stop().catch(() => undefined));
  for (const name of ['SIGINT', 'SIGTERM']) process.once(name, () => stopping.abort(null));
  if (watch) watchFiles(files, onChange, stopping.signal).catch((error: unknown) => stopping.abort(error));
  await station.done.catch((error: unknown) =>
    stopping.abort(
      error instanceof StationRefusal
        ? new Exit(1, printable(`The service refused this station: ${error.message}`))
        : error,
    ),
  );
  if (stopping.signal.reason !== null) throw stopping.signal.reason;
}
