import { SheetReader } from '#ballot';
import { withRealBound, type ClaimedInspection } from '#protocol';
import {
  runHttpStation,
  StationRefusal,
  type Answer,
  type InspectionContext,
  type RunningStation,
} from '#station';
import { styleFor, type Layouts } from './ballot-style';
import { BoxScan, type Workplace } from './box-scan';
import { doubtfulSheets, figuresOf } from './figures';
import { ORDERS } from './operator';
import { Pace } from './pace';
import { sheets } from './prompts';
import { Tray } from './tray';
import { needsPerson } from './votes';

export interface ScannerOptions extends Workplace {
  readonly url: string;
  readonly token: string;
  /** The folder that keeps every scan. */
  readonly keep: string;
  readonly layouts: Layouts;
  /** Each box ends with an empty sheet, so that no late sheet can be taken for the next one's. */
  readonly endSheet: boolean;
}

export function runScannerStation(options: ScannerOptions): RunningStation {
  const { url, token, keep, layouts, endSheet, operator } = options;
  const reader = new SheetReader();
  const pace = new Pace();
  let failure: unknown;
  let lastError = '';
  let sentToDesk = 0;

  function trayFor(inspection: ClaimedInspection): Tray {
    return new Tray(keep, inspection, styleFor(inspection, layouts, reader), endSheet);
  }

  async function scan(inspection: ClaimedInspection, { signal, client }: InspectionContext): Promise<Answer> {
    const tray = trayFor(inspection);
    const outcome = await new BoxScan(withRealBound(inspection), tray, options, pace).run(signal);
    if (!outcome) await tray.end('unfinished');
    if (!outcome || 'problem' in outcome) return outcome;
    for await (const sheet of doubtfulSheets(inspection, outcome))
      await client.sendSheet(inspection, sheet, signal);
    sentToDesk = outcome.readings.filter(needsPerson).length;
    return figuresOf(inspection, outcome.readings);
  }

  async function inspect(inspection: ClaimedInspection, context: InspectionContext): Promise<Answer> {
    lastError = '';
    try {
      return await scan(inspection, context);
    } catch (error) {
      if (context.signal.aborted || error instanceof StationRefusal) {
        operator.say(`Stop scanning box ${inspection.box}: no count of it was sent.`);
      } else {
        // A full disk or a scanner that is set up wrongly would fail every other box too.
        failure = error;
        void station.stop().catch(() => undefined);
      }
      throw error;
    }
  }

  async function onStored(inspection: ClaimedInspection, answer: NonNullable<Answer>): Promise<void> {
    await trayFor(inspection).end('problem' in answer ? 'reported' : 'counted');
    if ('problem' in answer) return operator.say(`Box ${inspection.box} is reported to the supervisor.`);
    const desk = sentToDesk > 0 ? `; ${sheets(sentToDesk)} went to the desk` : '';
    operator.say(`Box ${inspection.box} is counted${desk}. Put it away.`);
  }

  function onError({ message }: Error): void {
    if (message !== lastError) operator.say(`Trouble with the service: ${message}`);
    lastError = message;
  }

  const station = runHttpStation({ url, token, inspect, onStored, onError });
  operator.say(operator.present ? `Waiting for a box. ${ORDERS}` : 'Waiting for a box, unattended.');
  const done = station.done
    .finally(() => reader.close())
    .then(() => {
      if (failure) throw failure;
    });
  return {
    done,
    stop: () =>
      station.stop().then(
        () => done,
        () => done,
      ),
  };
}
