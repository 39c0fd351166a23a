import { commandDistrict, questionOf, sheetState } from '#count';
import { LIMITS, ok, type Result } from '#election';
import {
  refuse,
  refuseInput,
  type ContestFigures,
  type Question,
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

function oneBallot({ form }: Question, names: readonly string[]): ContestFigures {
  if (form === 'ranking') return { rankings: [{ ranking: names, count: 1 }] };
  // A pool can have several marks. The count refuses a second one for anybody else.
  return { votes: Object.fromEntries(names.map((name) => [name, names.filter((it) => it === name).length])) };
}

/** Sheets that a scanner would not guess at. A person's reading is a ruling on one disputed ballot. */
export class Sheets {
  private readonly inspections: Inspections;

  constructor(private readonly backend: Backend) {
    this.inspections = new Inspections(backend);
  }

  async shelve(
    holding: Holding,
    { sheet, contest, reason, image }: SheetUpload,
  ): Promise<Result<void, Refusal>> {
    const bytes = Buffer.from(image, 'base64');
    if (bytes.length > LIMITS.sheetImageBytes)
      return refuse('too_large', `An image has at most ${LIMITS.sheetImageBytes} bytes.`);
    if (!imageType(bytes))
      return refuseInput([{ path: 'image', message: 'must be a PNG or JPEG, in base64' }]);
    const held = await this.inspections.check(holding);
    if (!held.ok) return held;
    const { site, shown: job, state } = held.value;
    const { most = job.ballots } = job;
    if (sheet > most) return refuseInput([{ path: 'sheet', message: `must be at most ${most}` }]);
    if (state === 'done') return ok(undefined);
    const { electionName, district, box, contests = [] } = job;
    const place = contests.findIndex((it) => it.id === contest);
    if (contest !== undefined && place < 0)
      return refuseInput([{ path: 'contest', message: 'is no further contest that the box carries' }]);
    // The lease is in the id, so that sheets of a station that lost the inspection are never taken for its successor's.
    const id = `${job.id}.${holding.lease}.${sheet}${place < 0 ? '' : `.${place}`}`;
    const shelved = {
      id,
      inspection: job.id,
      lease: holding.lease,
      site,
      electionName,
      district,
      box,
      sheet,
      contest,
      reason,
    };
    return ok(await this.backend.store.sheets.put(shelved, bytes));
  }

  async waitingAt(site: string): Promise<WaitingSheet[]> {
    const here = (await this.backend.store.sheets.all()).filter((sheet) => sheet.site === site);
    const waiting = await mapInTurn(here, 16, async (shelved) => {
      const seen = await this.inspections.look(shelved.inspection, (nation, { inspection }, count) => {
        const state = nation.cancelled ? 'over' : sheetState(count, { ...shelved, inspection });
        const asked = state === 'disputed' && count.contestNamed(shelved.contest);
        return ok({ state, question: asked && questionOf(asked) });
      });
      if (!seen.ok || seen.value.state === 'over') await this.backend.store.sheets.remove(shelved.id);
      const { id, electionName, district, box, sheet, contest, reason } = shelved;
      const question = seen.ok && seen.value.question;
      return question ? [{ id, electionName, district, box, sheet, contest, reason, ...question }] : [];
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
    { result, candidate, candidates = candidate === undefined ? [] : [candidate] }: SheetReading,
  ): Promise<Result<void, Refusal>> {
    const shelved = await this.find(id, station.site);
    if (!shelved) return NO_SUCH_SHEET;
    if (result === 'vote' && candidates.length === 0)
      return refuseInput([{ path: 'candidate', message: 'must name who the vote is for' }]);
    const ruled = await this.inspections.at(
      shelved.inspection,
      async (nation, { election, district, inspection }) => {
        const ruling = {
          sheet: { inspection, sheet: shelved.sheet },
          by: station.name,
          reason: `Read at a desk. The scanner said: ${shelved.reason}`,
        };
        const done = await changeDistrict(this.backend, nation, district, (draft) => {
          if (sheetState(draft.count, { ...shelved, inspection }) !== 'disputed') return NO_SUCH_SHEET;
          const contest = draft.count.contestNamed(shelved.contest);
          if (result === 'disputed' || !contest) return ok(undefined);
          const figures =
            result === 'vote' ? oneBallot(questionOf(contest), candidates) : { votes: {}, [result]: 1 };
          const command = {
            action: 'rule',
            ...contest.named,
            box: shelved.box,
            ballots: 1,
            ...figures,
          } as const;
          return commandDistrict(draft, nation, { ...ruling, commands: [command] });
        });
        this.backend.steps.markDirty(election, district);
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
