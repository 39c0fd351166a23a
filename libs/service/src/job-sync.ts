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

export function bySite(jobs: readonly JobState[]): [site: string, jobs: JobState[]][] {
  const sites = new Map<string, JobState[]>();
  for (const it of jobs) {
    if (!sites.has(it.site)) sites.set(it.site, []);
    sites.get(it.site)?.push(it);
  }
  return [...sites];
}

export async function enqueue({ queues }: Backend, site: string, jobs: readonly InspectJob[]): Promise<void> {
  if (jobs.length === 0) return;
  await queues.site(site).add(jobs);
  await queues.announce(site);
}

async function syncJobs(backend: Backend, site: string, jobs: readonly JobState[]): Promise<void> {
  const waiting = jobs.filter(({ state }) => state === 'waiting').map(({ job }) => job);
  const ended = jobs.filter(({ state }) => state !== 'waiting').map(({ job }) => job.id);
  await Promise.all([
    enqueue(backend, site, waiting),
    ...ended.flatMap((id) => [backend.queues.site(site).remove(id), backend.store.leases(site).end(id)]),
  ]);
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
  for (const [site, here] of bySite(jobs)) backend.chores.add(syncJobs(backend, site, here));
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
