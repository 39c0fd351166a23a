import { setTimeout as sleep } from 'node:timers/promises';
import { sumOf } from '#election';
import type { ClaimedInspection, ElectionSummary, Enrolment, Status } from '#protocol';
import { callApi } from '../service/api';
import { answerOf, peakMemory, type Rig } from '../service/processes';
import type { FloodReport, FloodTask } from './flood';
import { post } from '../service/post';

export interface Flood {
  readonly of: 'claims' | 'uploads';
  readonly tokens: number;
  readonly callersPerToken: number;
}

/** What the stations outside the flood met. */
interface Bystanders {
  pollsRefused: number;
  workRefused: number;
  /** The time to each acknowledgement of a result. */
  readonly resultMs: number[];
}

export interface TrialReport extends FloodReport, Bystanders {
  /** Of the API, since it started. */
  readonly peak: number;
}

export interface Trials {
  readonly reports: readonly TrialReport[];
  /** Results and elections: those acknowledged, and those that a new API process finds. */
  readonly acknowledged: readonly number[];
  readonly found: readonly number[];
}

const WAITING = 10_000;
const WORKING = 4;
const FLOOD_SECONDS = 15;
const UPLOAD_BYTES = 32 * 2 ** 20;
const BATCH = 100;

const election = (site: string, boxes: number): string =>
  JSON.stringify({
    name: `${site} (generated)`,
    rule: 'plurality',
    strategy: 'as-listed',
    stopAt: 'full',
    districts: [
      {
        id: 'north',
        candidates: ['Red', 'Blue'],
        boxes: Array.from({ length: boxes }, (_, place) => ({ id: `b${place}`, ballots: 1, site })),
      },
    ],
  });

/** Floods one API again and again, while many stations wait for work and a few count. */
export async function floodTrials(rig: Rig, floods: readonly Flood[]): Promise<Trials> {
  const [api] = await Promise.all([rig.serve('api'), rig.serve('coordinator')]);
  const flooder = await rig.fork('../overload/flood.js', {});
  const claimUrl = `${api.url}/v1/inspections/claim`;
  const create = <T>(path: string, body: string): Promise<T> =>
    callApi({ url: api.url, token: rig.token }, path, body);
  const enrol = (length: number, site: string, path = 'stations'): Promise<string[]> =>
    Promise.all(
      Array.from({ length }, async (_, place) => {
        const member = { name: `${site} ${place}`, ...(path === 'stations' && { site }) };
        return (await create<Enrolment>(path, JSON.stringify(member))).token;
      }),
    );

  const newCounts = (): Bystanders => ({ pollsRefused: 0, workRefused: 0, resultMs: [] });
  let counts = newCounts();
  const wait = async (token: string): Promise<void> => {
    while ((await post(claimUrl, token, '{"wait":300}')).status === 204);
    counts.pollsRefused++;
  };
  const work = async (token: string, until: AbortSignal): Promise<void> => {
    for (; !until.aborted; await sleep(50)) {
      const claimed = await post(claimUrl, token, '{"wait":1}');
      if (claimed.status !== 200) {
        if (claimed.status !== 204) counts.workRefused++;
        continue;
      }
      const { id, lease } = JSON.parse(claimed.text) as ClaimedInspection;
      const figures = JSON.stringify({ lease, votes: { Red: 1 } });
      const { status, ms } = await post(`${api.url}/v1/inspections/${id}/result`, token, figures);
      if (status === 200) counts.resultMs.push(ms);
      else counts.workRefused++;
    }
  };

  for (let site = 0; site < WAITING / BATCH; site++)
    for (const token of await enrol(BATCH, `Idle ${site}`)) void wait(token);
  const { id } = await create<{ id: string }>('elections', election('Hall', 10_000));
  const workers = await enrol(WORKING, 'Hall');
  const reports: TrialReport[] = [];
  for (const [place, { of, tokens, callersPerToken }] of floods.entries()) {
    const task: FloodTask = {
      ...(of === 'uploads'
        ? { url: `${api.url}/v1/elections`, body: election('Upload', 1), bytes: UPLOAD_BYTES }
        : { url: claimUrl, body: '{"wait":1}', bytes: 0 }),
      tokens: await enrol(tokens, `Flood ${place}`, of === 'uploads' ? 'admins' : 'stations'),
      callersPerToken,
      seconds: FLOOD_SECONDS,
    };
    const over = new AbortController();
    const working = workers.map((token) => work(token, over.signal));
    flooder.send(task);
    const [flooded] = await Promise.all([answerOf<FloodReport>(flooder), sleep(FLOOD_SECONDS * 1000)]);
    over.abort();
    await Promise.all(working);
    reports.push({ ...flooded, ...counts, peak: peakMemory(api.process) });
    counts = newCounts();
  }

  api.process.kill('SIGKILL');
  const { url } = await rig.serve('api');
  const read = <T>(path: string): Promise<T> => callApi({ url, token: rig.token }, path);
  const uploads = reports.filter((_, place) => floods[place].of === 'uploads');
  return {
    reports,
    acknowledged: [sumOf(reports, (it) => it.resultMs.length), 1 + sumOf(uploads, (it) => it.served)],
    found: [
      (await read<Status>(`elections/${id}`)).ballots.inspected,
      (await read<ElectionSummary[]>('elections')).length,
    ],
  };
}
