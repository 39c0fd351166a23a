import {
  commandDistrict,
  districtStatus,
  effectsOnOutcomes,
  parseDistrictCommands,
  summarise,
  trialOf,
  type NationCount,
  type Once,
  type Step,
} from '#count';
import { ok, type Result } from '#election';
import type { DistrictStatus, DryRun, Refusal } from '#protocol';
import type { Backend } from './backend';
import { districtPlace } from './elections';
import { withKey } from './idempotency';
import { changeDistrict } from './job-sync';
import { currentSummaries, sitesOf } from './summaries';

export interface CommandRequest {
  readonly election: string;
  readonly district: string;
  /** An action, or `commands`. */
  readonly route: string;
  readonly body: unknown;
  readonly by: string;
  readonly once?: Once;
}

/** What a supervisor does to a district. */
export class Supervision {
  constructor(private readonly backend: Backend) {}

  command({
    election,
    district,
    route,
    body,
    by,
    once,
  }: CommandRequest): Promise<Result<DistrictStatus, Refusal>> {
    return this.backend.withElection(election, async (nation) => {
      const place = districtPlace(nation, district);
      if (!place.ok) return place;
      const batch = parseDistrictCommands(route, body);
      if (!batch.ok) return batch;
      const { commands, reason, dryRun } = batch.value;
      const looksAround = commands.some(
        (it) => it.action === 'rename-candidate' || (it.action === 'add-box' && it.box.site === undefined),
      );
      const districts = looksAround ? await currentSummaries(this.backend, nation) : [];
      const others = districts.toSpliced(place.value, 1).flatMap(({ candidates }) => candidates);
      const [sites, parties] = [sitesOf(districts), new Set(others.map(({ party }) => party))];
      const step: Step = { commands, reason, by, once, sites, parties, numbered: route === 'commands' };
      if (!dryRun) return withKey(this.backend, once, by, () => this.take(nation, place.value, step));
      return this.rehearse(nation, place.value, step);
    });
  }

  /** Answers from the same append, so that a command which was stored is never reported as failed. */
  private async take(
    nation: NationCount,
    place: number,
    step: Step,
  ): Promise<Result<DistrictStatus, Refusal>> {
    const done = await changeDistrict(this.backend, nation, place, (draft, head) => {
      const done = commandDistrict(draft, nation, step);
      const { count } = draft;
      return done.ok ? ok(districtStatus(summarise(count, head()), count.weighted)) : done;
    });
    if (done.ok) this.backend.steps.markDirty(nation.id, place);
    return done;
  }

  private async rehearse(nation: NationCount, place: number, step: Step): Promise<Result<DryRun, Refusal>> {
    const districts = await currentSummaries(this.backend, nation);
    return this.backend.store.logs.district(nation, place).read((count, head) => {
      const trial = trialOf(count, head);
      const done = commandDistrict(trial, nation, step);
      if (!done.ok) return done;
      const after = summarise(trial.count, head);
      const effects = effectsOnOutcomes(
        districts.with(place, summarise(count, head)),
        districts.with(place, after),
      );
      return ok({ ...districtStatus(after, trial.count.weighted), effects });
    });
  }
}
