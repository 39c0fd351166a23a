import type { DistrictCount, NationCount } from '#count';
import type { Backend } from './backend';
import { bySite, enqueue, jobState, type JobState } from './job-sync';

/** Whoever changed a job this lately is still seeing to its queue. */
const SETTLING_MS = 500;

function jobsOut({ store }: Backend, nation: NationCount, district: number): Promise<JobState[]> {
  const before = new Date(store.clock.now() - SETTLING_MS).toISOString();
  const look = (count: DistrictCount): JobState[] =>
    [...count.custody.out]
      .filter(({ since = '' }) => since < before)
      .map((it) => jobState(nation, district, count, it));
  return store.logs.district(nation, district).read(look);
}

/** The jobs that are neither in their queue nor under a lease, each with whether it has had one. */
async function strayAt(
  backend: Backend,
  site: string,
  jobs: readonly JobState[],
): Promise<[string, boolean][]> {
  const ids = jobs.map(({ job }) => job.id);
  const leases = await backend.store.leases(site).states(ids);
  const hadLease = new Set(ids.filter((_, place) => leases[place] === 'over'));
  const unleased = ids.filter((_, place) => leases[place] !== 'running' || jobs[place].state === 'waiting');
  return (await backend.queues.site(site).absent(unleased)).map((id) => [id, hadLease.has(id)]);
}

/**
 * Puts back the jobs whose lease has run out, and those that their queue has lost. One that is held, and whose
 * lease is lost too, first gets a whole one.
 */
export async function requeueJobs(backend: Backend, nation: NationCount, district: number): Promise<void> {
  const out = bySite(await jobsOut(backend, nation, district));
  const stray = new Map((await Promise.all(out.map(([site, jobs]) => strayAt(backend, site, jobs)))).flat());
  if (stray.size === 0) return;
  // Many were not lost, but finished while we looked.
  const lost = (await jobsOut(backend, nation, district)).filter(({ job }) => stray.has(job.id));
  await Promise.all(
    lost.map(({ site, state, job }) =>
      state === 'waiting' || stray.get(job.id)
        ? enqueue(backend, site, [job])
        : backend.store.leases(site).grant(job.id, job.leaseSeconds),
    ),
  );
}
