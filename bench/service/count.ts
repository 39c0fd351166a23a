import type { ChildProcess } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Milestone } from '#election';
import { generateElection } from '#generate';
import type { Status } from '#protocol';
import { answerOf, peakMemory, type Rig } from './processes';
import type { StationsReport, StationsTask } from './stations';

export interface CountTask extends StationsTask {
  readonly stopAt: Milestone;
  readonly coordinators: number;
  /** Whether the status is asked for all along, as by a board. That makes the API follow the logs too. */
  readonly watched: boolean;
}

export interface CountReport extends StationsReport {
  readonly status: Status;
  /** From the start of the upload to its answer, and to `stopAt`. */
  readonly loadSeconds: number;
  readonly totalSeconds: number;
  /** Of the calls to `/health` while the election loaded, in milliseconds. */
  readonly slowestAnswer: number;
  readonly peaks: { readonly api: number; readonly coordinator: number; readonly stations: number };
}

async function slowestAnswerUntil(url: string, done: Promise<unknown>): Promise<number> {
  let [slowest, isDone] = [0, false];
  done.finally(() => (isDone = true)).catch(() => undefined);
  while (!isDone) {
    const asked = performance.now();
    const response = await fetch(`${url}/health`);
    await response.text();
    slowest = response.ok ? Math.max(slowest, performance.now() - asked) : Infinity;
    await sleep(50);
  }
  return slowest;
}

function reportOf(stations: ChildProcess): Promise<StationsReport> {
  stations.send('report');
  return answerOf(stations);
}

async function untilQuiet(stations: ChildProcess): Promise<void> {
  for (let before = -1, now = 0; now > before; [before, now] = [now, (await reportOf(stations)).inspections])
    await sleep(3_000);
}

/** Counts a generated election with an API, coordinators and stations, each a process on the rig's Redis. */
export async function countThroughRedis(rig: Rig, task: CountTask): Promise<CountReport> {
  const api = await rig.serve('api');
  const coordinators = await Promise.all(
    Array.from({ length: task.coordinators }, () => rig.serve('coordinator')),
  );
  const stations = await rig.fork('stations.js', task);
  const call = async <T>(path: string, body?: Buffer): Promise<T> => {
    const headers = { authorization: `Bearer ${rig.token}`, 'content-type': 'application/json' };
    const response = await fetch(`${api.url}/v1/elections${path}`, {
      method: body ? 'POST' : 'GET',
      headers,
      body,
    });
    if (!response.ok) throw new Error(await response.text());
    return (await response.json()) as T;
  };

  const document = Buffer.from(
    JSON.stringify({ ...generateElection(task.election).document, stopAt: task.stopAt }),
  );
  const started = Date.now();
  const creating = call<{ id: string }>('', document);
  const slowestAnswer = await slowestAnswerUntil(api.url, creating);
  const { id } = await creating;
  const loadSeconds = (Date.now() - started) / 1000;
  if (!task.watched) await untilQuiet(stations);
  let status: Status;
  do {
    await sleep(2_000);
    status = await call<Status>(`/${id}`);
    if (status.failure) throw new Error(status.failure);
  } while (status.state !== 'finished');

  const report = await reportOf(stations);
  const coordinator = Math.max(...coordinators.map((it) => peakMemory(it.process)));
  const peaks = { api: peakMemory(api.process), coordinator, stations: peakMemory(stations) };
  await rig.stopProcesses();
  const totalSeconds = (Date.parse(status.milestones[task.stopAt]?.at ?? '') - started) / 1000;
  return { ...report, status, loadSeconds, totalSeconds, slowestAnswer, peaks };
}
