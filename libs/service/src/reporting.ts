import {
  checkReports,
  NOTHING_TAKEN,
  sortResults,
  takeResults,
  type Listed,
  type NationCount,
  type Once,
  type Results,
} from '#count';
import { FieldReader, ok, type Result } from '#election';
import { refuseInput, type Refusal, type ResultsTaken } from '#protocol';
import type { Backend } from './backend';
import { withKey } from './idempotency';
import { changeDistrict } from './job-sync';
import { mapInTurn } from './map-in-turn';

type Sender = Omit<Results, 'type' | 'reports'>;

/** Takes figures that come without an inspection. */
export class Reporting {
  constructor(private readonly backend: Backend) {}

  /** All districts check their part before any stores it. If the call is cut off between two, a repeat completes it. */
  take(id: string, body: unknown, by: string, once?: Once): Promise<Result<ResultsTaken, Refusal>> {
    return this.backend.withElection(id, async (nation) => {
      const read = new FieldReader();
      const fields = read.object('', body ?? {}, ['source', 'watched', 'results']) ?? {};
      const source = read.name('source', fields.source);
      const watched = fields.watched !== undefined && read.flag('watched', fields.watched);
      const sorted = [...sortResults(read, fields.results, nation.districts)];
      for (const [place, reports] of sorted)
        await this.backend.store.logs
          .district(nation, place)
          .read((count) => checkReports(read, count, reports));
      if (read.faults.length > 0) return refuseInput(read.faults);
      const sender = { source, by, once, ...(watched && { watched }) };
      return withKey(this.backend, once, by, () => this.store(nation, sorted, sender));
    });
  }

  private async store(
    nation: NationCount,
    sorted: readonly [number, Listed[]][],
    sender: Sender,
  ): Promise<Result<ResultsTaken, Refusal>> {
    const parts = await mapInTurn(sorted, 8, async ([place, listed]) => {
      const reports = listed.map(([, report]) => report);
      const taken = await changeDistrict(this.backend, nation, place, (draft) =>
        takeResults(draft, nation, { ...sender, reports }),
      );
      this.backend.waker.district(nation.id, place);
      return taken;
    });
    this.backend.waker.election(nation.id);
    const sum = { ...NOTHING_TAKEN };
    for (const part of parts) {
      if (!part.ok) return part;
      for (const key of ['added', 'changed', 'unchanged', 'held'] as const) sum[key] += part.value[key];
    }
    return ok(sum);
  }
}
