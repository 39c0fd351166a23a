import { commandDistrict, sheetState, type Step } from '#count';
import { LIMITS, ok, type Result } from '#election';
import {
  refuse,
  refuseInput,
  type Refusal,
  type SheetReading,
  type SheetUpload,
  type WaitingSheet,
} from '#protocol';
import type { ShelvedSheet } from '#store';
import type { Backend } from './backend';
import type { HttpStation } from './http-stations';
import { Inspections, type Holding } from './inspections';
import { changeDistrict } from './job-sync';
import { mapInTurn } from './map-in-turn';

const NO_SUCH_SHEET = refuse('not_found', 'No such sheet is waiting: somebody else may have read it.');

export function imageType(image: Buffer): 'image/png' | 'image/jpeg' | null {
  if (image.subarray(0, 4).equals(Buffer.from('89504e47', 'hex'))) return 'image/png';
  return image.subarray(0, 3).equals(Buffer.from('ffd8ff', 'hex')) ? 'image/jpeg' : null;
}

/** Sheets that a scanner would not guess at. A person's reading is a ruling on one disputed ballot. */
export class Sheets {
  private readonly inspections: Inspections;

  constructor(private readonly backend: Backend) {
    this.inspections = new Inspections(backend);
  }

  async shelve(holding: Holding, { sheet, reason, image }: SheetUpload): Promise<Result<void, Refusal>> {
    const bytes = Buffer.from(image, 'base64');
    if (bytes.length > LIMITS.sheetImageBytes)
      return refuse('too_large', `An image has at most ${LIMITS.sheetImageBytes} bytes.`);
    if (!imageType(bytes))
      return refuseInput([{ path: 'image', message: 'must be a PNG or JPEG, in base64' }]);
    const held = await this.inspections.check(holding);
    if (!held.ok) return held;
    const { site, shown: job, state } = held.value;
    if (sheet > job.ballots)
      return refuseInput([{ path: 'sheet', message: `must be at most ${job.ballots}` }]);
    if (state === 'done') return ok(undefined);
    const { electionName, district, box, candidates } = job;
    // The lease is in the id, so that sheets of a station that lost the inspection are never taken for its successor's.
    const id = `${job.id}.${holding.lease}.${sheet}`;
    const shelved = {
      id,
      inspection: job.id,
      lease: holding.lease,
      site,
      electionName,
      district,
      box,
      sheet,
      reason,
      candidates,
    };
    return ok(await this.backend.store.sheets.put(shelved, bytes));
  }

  async waitingAt(site: string): Promise<WaitingSheet[]> {
    const here = (await this.backend.store.sheets.all()).filter((sheet) => sheet.site === site);
    const waiting = await mapInTurn(here, 16, async (shelved) => {
      const state = await this.inspections.look(shelved.inspection, (nation, { inspection }, count) =>
        ok(nation.cancelled ? 'over' : sheetState(count, { ...shelved, inspection })),
      );
      if (!state.ok || state.value === 'over') await this.backend.store.sheets.remove(shelved.id);
      const { id, electionName, district, box, sheet, reason, candidates } = shelved;
      return state.ok && state.value === 'disputed'
        ? [{ id, electionName, district, box, sheet, reason, candidates }]
        : [];
    });
    return waiting.flat().sort((a, b) => a.id.localeCompare(b.id, 'en', { numeric: true }));
  }

  async image(id: string, site: string): Promise<Result<Buffer, Refusal>> {
    const image = (await this.find(id, site)) && (await this.backend.store.sheets.image(id));
    return image ? ok(image) : NO_SUCH_SHEET;
  }

  async read(
    id: string,
    station: HttpStation,
    { result, candidate }: SheetReading,
  ): Promise<Result<void, Refusal>> {
    const shelved = await this.find(id, station.site);
    if (!shelved) return NO_SUCH_SHEET;
    if (result === 'vote' && candidate === undefined)
      return refuseInput([{ path: 'candidate', message: 'must name who the vote is for' }]);
    const ruled = await this.inspections.at(
      shelved.inspection,
      async (nation, { election, district, inspection }) => {
        const figures = {
          votes: result === 'vote' && candidate !== undefined ? { [candidate]: 1 } : {},
          ...((result === 'blank' || result === 'invalid') && { [result]: 1 }),
        };
        const ruling: Step = {
          commands: [{ action: 'rule', box: shelved.box, ...figures }],
          sheet: { inspection, sheet: shelved.sheet },
          by: station.name,
          reason: `Read at a desk. The scanner said: ${shelved.reason}`,
        };
        const done = await changeDistrict(this.backend, nation, district, (draft) => {
          if (sheetState(draft.count, { ...shelved, inspection }) !== 'disputed') return NO_SUCH_SHEET;
          return result === 'disputed' ? ok(undefined) : commandDistrict(draft, nation, ruling);
        });
        this.backend.waker.district(election, district);
        return done;
      },
    );
    if (ruled.ok) await this.backend.store.sheets.remove(id);
    return ruled;
  }

  private async find(id: string, site: string): Promise<ShelvedSheet | null> {
    const sheet = await this.backend.store.sheets.get(id);
    return sheet?.site === site ? sheet : null;
  }
}
