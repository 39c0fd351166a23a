import {
  checkLease,
  claim,
  claimBox,
  firstEntrant,
  LOCKED,
  questionsOn,
  sizeOn,
  release,
  report,
  submit,
  type DistrictCount,
  type DistrictDraft,
  type Inspection,
  type NationCount,
  type StationName,
  type Ticket,
} from '#count';
import { ok, type Result } from '#election';
import {
  refuse,
  type BoxProblem,
  type ClaimedInspection,
  type Figures,
  type NamedBox,
  type Refusal,
} from '#protocol';
import type { Backend } from './backend';
import { districtPlace } from './elections';
import { placeOf, type InspectionPlace } from './ids';
import { changeDistrict, jobState, type JobState } from './job-sync';

const NO_SUCH_INSPECTION = refuse('not_found', 'There is no such inspection.');

/** A station's word that it holds the inspection `id`. */
export interface Holding {
  readonly id: string;
  readonly station: string;
  readonly lease: string;
}

export interface Held extends JobState {
  /** What its station is shown: nothing of any other station. */
  readonly shown: ClaimedInspection;
}

export interface Sequel {
  readonly held?: Held;
  /** Otherwise, while the election is counting: when its district's log last grew. */
  readonly lastLineAt?: string;
}

function heldState(
  nation: NationCount,
  district: number,
  count: DistrictCount,
  inspection: Inspection,
): Held {
  const { site, state, job } = jobState(nation, district, count, inspection);
  const { box, first, ballots } = inspection.piece;
  const shown: ClaimedInspection = {
    id: job.id,
    lease: inspection.holder?.lease ?? '',
    election: nation.id,
    electionName: nation.settings.name,
    district: job.district,
    box: job.box,
    first,
    ballots,
    ...sizeOn(count, inspection.piece),
    ...questionsOn(count, box),
    leaseSeconds: job.leaseSeconds,
  };
  return { site, state, job, shown };
}

/** What stations of either kind do to the logs. Each call returns once its events are stored. */
export class Inspections {
  constructor(private readonly backend: Backend) {}

  /** For a job that came off its queue; see `Claim` for the two words. One under another's lease is `gone`. */
  async claim(id: string, station: StationName, mayTakeOver = false): Promise<Held | 'gone' | 'later'> {
    const { backend } = this;
    const claimed = await this.at(id, async (nation, { election, district, inspection }) => {
      const { answer, before } = await changeDistrict(backend, nation, district, (draft) => {
        const it = draft.count.custody.inspections.at(inspection);
        const before = it && {
          site: draft.count.custody.boxes[it.piece.box].site,
          isAnothers: it.state === 'held' && it.holder?.station !== station.id,
          first: firstEntrant(it)?.station,
        };
        if (before?.isAnothers && !mayTakeOver) return { answer: null, before };
        const taken = claim(draft, nation, inspection, station);
        const answer =
          taken.kind === 'held' ? heldState(nation, district, draft.count, taken.inspection) : taken.kind;
        return { answer, before };
      });
      if (answer === null) {
        const [lease] = await backend.store.leases(before.site).states([id]);
        return ok(lease === 'running' ? 'gone' : await this.claim(id, station, true));
      }
      const first = before?.first;
      if (answer === 'later' && first !== undefined && (await this.isAnother(first, station)))
        return ok(await this.claim(id, { ...station, namesake: first }, mayTakeOver));
      if (answer === 'gone') backend.steps.markDirty(election, district);
      else if (answer !== 'later' && before?.isAnothers) backend.telemetry.leaseLost?.();
      return ok(answer);
    });
    return claimed.ok ? claimed.value : 'gone';
  }

  claimBox({ election, district, box }: NamedBox, station: StationName): Promise<Result<Held, Refusal>> {
    return this.backend.withElection(election, async (nation) => {
      const place = districtPlace(nation, district);
      if (!place.ok) return refuse('conflict', place.error.detail);
      const held = await changeDistrict(this.backend, nation, place.value, (draft) => {
        const claimed = claimBox(draft, nation, box, station);
        return claimed.ok ? ok(heldState(nation, place.value, draft.count, claimed.value)) : claimed;
      });
      if (held.ok) this.backend.steps.markDirty(election, place.value);
      return held;
    });
  }

  /** What has become of the inspection that a station took last. */
  async sequelOf(id: string, station: string): Promise<Sequel> {
    const sequel = await this.look<Sequel>(id, (nation, { district, inspection }, count) => {
      const it = count.custody.inspections.at(inspection);
      const isHeld = it?.state === 'held' && it.holder?.station === station;
      if (isHeld && !nation.cancelled && !nation.isLocked)
        return ok({ held: heldState(nation, district, count, it) });
      return ok(nation.state === 'counting' ? { lastLineAt: count.custody.now } : {});
    });
    return sequel.ok ? sequel.value : {};
  }

  /** The inspection in whatever state, unless the lease is lost or its result would be refused. */
  check({ id, station, lease }: Holding): Promise<Result<Held, Refusal>> {
    return this.look(id, (nation, { district, inspection }, count) => {
      const held = checkLease(count, nation, { inspection, station, lease });
      if (!held.ok) return held;
      if (nation.isLocked && held.value.state !== 'done') return LOCKED;
      return ok(heldState(nation, district, count, held.value));
    });
  }

  async submit(holding: Holding, figures: Figures): Promise<Result<'stored' | 'repeat', Refusal>> {
    const result = await this.act(holding, (draft, nation, ticket) => submit(draft, nation, ticket, figures));
    this.backend.telemetry.result?.(result.ok ? result.value : 'refused');
    return result;
  }

  release(holding: Holding): Promise<Result<Held, Refusal>> {
    return this.act(holding, (draft, nation, ticket, district) => {
      const released = release(draft, nation, ticket);
      return released.ok ? ok(heldState(nation, district, draft.count, released.value)) : released;
    });
  }

  report(holding: Holding, problem: BoxProblem): Promise<Result<unknown, Refusal>> {
    return this.act(holding, (draft, nation, ticket) => report(draft, nation, ticket, problem));
  }

  /** Reads the district that an inspection belongs to. */
  look<T>(
    id: string,
    read: (nation: NationCount, place: InspectionPlace, count: DistrictCount) => Result<T, Refusal>,
  ): Promise<Result<T, Refusal>> {
    return this.at(id, (nation, place) =>
      this.backend.store.logs.district(nation, place.district).read((count) => read(nation, place, count)),
    );
  }

  async at<T>(
    id: string,
    use: (nation: NationCount, place: InspectionPlace) => Promise<Result<T, Refusal>>,
  ): Promise<Result<T, Refusal>> {
    const place = placeOf(id);
    if (!place) return NO_SUCH_INSPECTION;
    return this.backend.withElection(place.election, async (nation) =>
      place.district < nation.districts.length ? use(nation, place) : NO_SUCH_INSPECTION,
    );
  }

  /** Two stations of one name are two only while both are enrolled: else one is the other, enrolled again. */
  private async isAnother(first: string, { id, namesake }: StationName): Promise<boolean> {
    if (first === id || first === namesake) return false;
    return (await this.backend.store.members.list('station')).some((member) => member.id === first);
  }

  private act<T>(
    { id, station, lease }: Holding,
    decide: (
      draft: DistrictDraft,
      nation: NationCount,
      ticket: Ticket,
      district: number,
    ) => Result<T, Refusal>,
  ): Promise<Result<T, Refusal>> {
    return this.at(id, async (nation, { election, district, inspection }) => {
      const ticket = { inspection, station, lease };
      const result = await changeDistrict(this.backend, nation, district, (draft) =>
        decide(draft, nation, ticket, district),
      );
      if (result.ok) this.backend.steps.markDirty(election, district);
      return result;
    });
  }
}
