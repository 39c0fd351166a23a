import {
  firstEntrant,
  upgrade,
  type DistrictCount,
  type DistrictDraft,
  type Head,
  type Inspection,
  type NationCount,
} from '#count';
import type { InspectJob } from '#queues';
import type { Backend } from './backend';
import { inspectionId } from './ids';

/** An inspection as it stood at one moment, with all that its queue needs. */
export interface JobState {
  readonly site: string;
  readonly state: Inspection['state'];
  readonly job: InspectJob;
}

export function jobState(
  nation: NationCount,
  district: number,
  count: DistrictCount,
  inspection: Inspection,
): JobState {
  const { id: box, site } = count.custody.boxes[inspection.piece.box];
  const job: InspectJob = {
    id: inspectionId({ election: nation.id, district, inspection: inspection.number }),
    district: count.id,
    box,
    leaseSeconds: nation.settings.leaseSeconds,
    excluded: firstEntrant(inspection)?.station,
  };
  return { site, state: inspection.state, job };
}

async function addWaiting({ queues }: Backend, jobs: readonly JobState[]): Promise<void> {
  const bySite = new Map<string, InspectJob[]>();
  for (const { site, state, job } of jobs) {
    if (state !== 'waiting') continue;
    if (!bySite.has(site)) bySite.set(site, []);
    bySite.get(site)?.push(job);
  }
  await Promise.all(
    [...bySite].map(async ([site, waiting]) => {
      await queues.site(site).add(waiting);
      await queues.announce(site);
    }),
  );
}

/**
 * Changes a district, and only then its jobs: so no transaction spans a log and a queue.
 * Held and finished jobs are left to whoever has them in hand.
 */
export async function changeDistrict<T>(
  backend: Backend,
  nation: NationCount,
  district: number,
  edit: (draft: DistrictDraft, head: () => Head) => T,
): Promise<T> {
  const { value, jobs } = await backend.store.logs.district(nation, district).change((draft, head) => {
    const changed = (draft.count.custody.changedJobs = new Set<Inspection>());
    upgrade(draft, nation);
    const value = edit(draft, head);
    draft.count.custody.changedJobs = null;
    const moved = [...changed].filter(({ state }) => state !== 'held' && state !== 'done');
    return { value, jobs: moved.map((inspection) => jobState(nation, district, draft.count, inspection)) };
  });
  if (jobs.length > 0) {
    const ended = jobs.filter(({ state }) => state !== 'waiting');
    const removals = ended.map(({ site, job }) => backend.queues.site(site).remove(job.id));
    backend.chores.add(Promise.all([addWaiting(backend, jobs), ...removals]));
  }
  return value;
}

/** Looks at a district's outcome. One whose log is in an older format is first brought under today's rules. */
export async function readDistrict<T>(
  backend: Backend,
  nation: NationCount,
  district: number,
  look: (count: DistrictCount, head: Head) => T,
): Promise<T> {
  const log = backend.store.logs.district(nation, district);
  const seen = await log.read((count, head) => (count.format1 ? null : { value: look(count, head) }));
  return seen
    ? seen.value
    : changeDistrict(backend, nation, district, ({ count }, head) => look(count, head()));
}

function jobsOut({ store }: Backend, nation: NationCount, district: number): Promise<JobState[]> {
  const look = (count: DistrictCount): JobState[] =>
    [...count.custody.out].map((it) => jobState(nation, district, count, it));
  return store.logs.district(nation, district).read(look);
}

/** Puts back the jobs that the log has out and their queue has lost. A held one first gets a whole lease. */
export async function restoreJobs(backend: Backend, nation: NationCount, district: number): Promise<void> {
  const { queues } = backend;
  const out = await jobsOut(backend, nation, district);
  const there = await Promise.all(out.map(({ site, job }) => queues.site(site).has(job.id)));
  const absent = new Set(out.filter((_, place) => !there[place]).map(({ job }) => job.id));
  if (absent.size === 0) return;
  // Most were not lost, but finished while we looked.
  const lost = (await jobsOut(backend, nation, district)).filter(({ job }) => absent.has(job.id));
  const held = lost.filter(({ state }) => state === 'held');
  await Promise.all([
    addWaiting(backend, lost),
    ...held.map(({ site, job }) => queues.site(site).add([job], job.leaseSeconds)),
  ]);
}
