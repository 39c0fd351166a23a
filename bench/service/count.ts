import type { ChildProcess } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Milestone } from '#election';

import type { Status } from '#protocol';
import { callApi } from './api';
import { answerOf, cpuSeconds, peakMemory, type Rig } from './processes';
import { electionFrom } from './source';
import type { StationsReport, StationsTask } from './stations';

export interface CountTask extends StationsTask {
  readonly stopAt: Milestone;
  readonly coordinators?: number;
  /** Whether the status is asked for all along, as by the web app. */
  readonly watched?: boolean;
  /** The results after which the processes count as warmed up. */
  readonly warmUp?: number;
  /** The count is left unfinished so long after its upload. */
  readonly mostSeconds?: number;
}

type Role = 'api' | 'coordinator' | 'stations';

export interface CountReport extends StationsReport {
  readonly status: Status;
  /** From the start of the upload to its answer, and to `stopAt`. */
  readonly loadSeconds: number;
  readonly totalSeconds: number;
  /** Of the calls to `/health` while the election loaded, in milliseconds. */
  readonly slowestAnswer: number;
  /** Milliseconds of CPU for a result, from the upload on. The coordinator is the busiest one. */
  readonly cpu: Record<Role | 'redis', number>;
  /** The busiest coordinator's, after `warmUp`. */
  readonly warmCpu: number;
  readonly peaks: Record<Role, number>;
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

function ask<T>(stations: ChildProcess, question: 'count' | 'report'): Promise<T> {
  stations.send(question);
  return answerOf(stations);
}

/** Counts an election with an API, coordinators and stations, each a process on the rig's Redis. */
export async function countThroughRedis(rig: Rig, task: CountTask): Promise<CountReport> {
  const server = await rig.serve('api');
  const api = { url: server.url, token: rig.token };
  const coordinators = await Promise.all(
    Array.from({ length: task.coordinators ?? 1 }, async () => (await rig.serve('coordinator')).process),
  );
  const stations = await rig.fork('stations.js', { ...task, api });
  const document = JSON.stringify({ ...(await electionFrom(task.election)).document, stopAt: task.stopAt });
  const redis: Pick<ChildProcess, 'pid'> = { pid: await rig.redisInfo('process_id') };
  const before = new Map(
    [server.process, stations, redis, ...coordinators].map((it) => [it, cpuSeconds(it)]),
  );

  const started = Date.now();
  const creating = callApi<{ id: string }>(api, 'elections', document);
  const slowestAnswer = await slowestAnswerUntil(api.url, creating);
  const { id } = await creating;
  const loadSeconds = (Date.now() - started) / 1000;
  const deadline = Date.now() + 1000 * (task.mostSeconds ?? Infinity);
  let [results, status]: [number, Status?] = [0];
  let warm: { results: number; cpu: number[] } | undefined;
  while (status?.state !== 'finished' && !(status && Date.now() > deadline)) {
    await sleep(task.watched ? 2_000 : 500);
    const earlier = results;
    results = await ask(stations, 'count');
    if (results >= (task.warmUp ?? 0)) warm ??= { results, cpu: coordinators.map(cpuSeconds) };
    if (task.watched || results === earlier) status = await callApi<Status>(api, `elections/${id}`);
    if (status?.failure) throw new Error(status.failure);
  }

  const report = await ask<StationsReport>(stations, 'report');
  const perResult = (it: Pick<ChildProcess, 'pid'>): number =>
    (1000 * (cpuSeconds(it) - (before.get(it) ?? 0))) / report.inspections;
  const byRole = (measure: (it: ChildProcess) => number): Record<Role, number> => ({
    api: measure(server.process),
    coordinator: Math.max(...coordinators.map(measure)),
    stations: measure(stations),
  });
  const [cpu, peaks] = [{ ...byRole(perResult), redis: perResult(redis) }, byRole(peakMemory)];
  const warmSeconds = Math.max(...coordinators.map((it, at) => cpuSeconds(it) - (warm?.cpu[at] ?? NaN)));
  const warmCpu = (1000 * warmSeconds) / (report.inspections - (warm?.results ?? NaN));
  await rig.stopProcesses();
  const totalSeconds = (Date.parse(status.milestones[task.stopAt]?.at ?? '') - started) / 1000;
  return { ...report, status, loadSeconds, totalSeconds, slowestAnswer, cpu, warmCpu, peaks };
}
