import {
  checkReports,
  districtOutline,
  effectsOnOutcomes,
  previewResults,
  sortResults,
  sumOfTaken,
  takeResults,
  type Listed,
  type NationCount,
  type Once,
  type Results,
} from '#count';
import { FieldReader, ok, type Result } from '#election';
import {
  refuseInput,
  type BoxPreview,
  type DistrictOutline,
  type Refusal,
  type ResultsPreview,
  type ResultsTaken,
} from '#protocol';
import type { Backend } from './backend';
import { withKey } from './idempotency';
import { changeDistrict } from './job-sync';
import { mapInTurn } from './map-in-turn';
import { currentSummaries } from './summaries';

type Sender = Omit<Results, 'type' | 'reports'>;

/** Takes figures that come without an inspection. */
export class Reporting {
  constructor(private readonly backend: Backend) {}

  outline(id: string): Promise<Result<DistrictOutline[], Refusal>> {
    return this.backend.withElection(id, async (nation) => {
      const outlineAt = (place: number): Promise<DistrictOutline> =>
        this.backend.store.logs.district(nation, place).read(districtOutline);
      return ok(await mapInTurn([...nation.districts.keys()], 8, outlineAt));
    });
  }

  /** All districts check their part before any stores it. If the call is cut off between two, a repeat completes it. */
  take(id: string, body: unknown, by: string, once?: Once): Promise<Result<ResultsTaken, Refusal>> {
    return this.backend.withElection(id, async (nation) => {
      const read = new FieldReader();
      const fields = read.object('', body ?? {}, ['source', 'watched', 'dryRun', 'results']) ?? {};
      const source = read.name('source', fields.source);
      const watched = fields.watched !== undefined && read.flag('watched', fields.watched);
      const dryRun = fields.dryRun !== undefined && read.flag('dryRun', fields.dryRun);
      const sorted = [...sortResults(read, fields.results, nation.districts)];
      for (const [place, reports] of sorted)
        await this.backend.store.logs
          .district(nation, place)
          .read((count) => checkReports(read, count, reports));
      if (read.faults.length > 0) return refuseInput(read.faults);
      const sender = { source, by, once, ...(watched && { watched }) };
      if (dryRun) return this.rehearse(nation, sorted, sender);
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
      this.backend.steps.markDirty(nation.id, place);
      return taken;
    });
    const refused = parts.find((part) => !part.ok);
    return refused ?? ok(sumOfTaken(parts.flatMap((part) => (part.ok ? part.value : []))));
  }

  private async rehearse(
    nation: NationCount,
    sorted: readonly [number, Listed[]][],
    sender: Sender,
  ): Promise<Result<ResultsPreview, Refusal>> {
    const before = await currentSummaries(this.backend, nation);
    const after = [...before];
    const parts: (readonly BoxPreview[])[] = [];
    for (const [place, listed] of sorted) {
      const results = { ...sender, reports: listed.map(([, report]) => report) };
      const tried = await this.backend.store.logs
        .district(nation, place)
        .read((count, head) => previewResults(count, head, nation, results));
      if (!tried.ok) return tried;
      [before[place], after[place]] = [tried.value.before, tried.value.after];
      parts.push(tried.value.boxes);
    }
    const boxes = parts.flat();
    return ok({ ...sumOfTaken(boxes), boxes, effects: effectsOnOutcomes(before, after) });
  }
}
