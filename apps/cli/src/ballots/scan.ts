import { mkdir, stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { LayoutReader, type Contest } from '#ballot';
import { StationClient } from '#station';
import {
  openFolderFeeder,
  openSaneFeeder,
  Operator,
  runScannerStation,
  type Layouts,
} from '../../../scanner/src';
import { Exit } from '../exit';
import { printable } from '../terminal';
import { readLayoutFile } from './layout-file';

export interface ScanOptions {
  readonly url: string;
  readonly token?: string;
  readonly device?: string;
  readonly flatbed?: boolean;
  readonly folder?: string;
  readonly keep?: string;
  readonly layout?: readonly string[];
  readonly settle: string;
  readonly patience: string;
  readonly attended?: boolean;
  readonly endSheet?: boolean;
}

function say(text: string): void {
  console.log(printable(text));
}

function milliseconds(flag: string, seconds: string): number {
  if (!(Number(seconds) > 0 && Number.isFinite(Number(seconds))))
    throw new Exit(2, `${flag} must be a number of seconds above 0`);
  return Number(seconds) * 1000;
}

function addressOf({ url, token }: ScanOptions): { url: string; token: string } {
  if (!token) throw new Exit(2, "give the station's token in CLINCH_TOKEN or with --token");
  try {
    new StationClient({ url, token });
  } catch (error) {
    throw new Exit(2, (error as Error).message);
  }
  return { url, token };
}

async function makeKeep({
  folder,
  keep = folder ? join(folder, 'kept') : 'clinch-scans',
}: ScanOptions): Promise<string> {
  if (folder !== undefined) {
    const found = await stat(folder).catch(() => null);
    if (!found?.isDirectory()) throw new Exit(2, `there is no folder ${printable(folder)}`);
    if (resolve(folder) === resolve(keep, 'current'))
      throw new Exit(2, 'the station itself writes to that --folder');
  }
  await mkdir(keep, { recursive: true }).catch((error: Error) => {
    throw new Exit(2, printable(`cannot keep scans in ${keep}: ${error.message}`));
  });
  return keep;
}

async function readLayouts(paths: readonly string[]): Promise<Layouts> {
  const layouts = await Promise.all(paths.map(readLayoutFile));
  const long = layouts.findIndex((it) => it instanceof LayoutReader && it.layout.pages.length > 2);
  if (long >= 0) {
    throw new Exit(
      2,
      `${printable(paths[long])} has more than two pages; a station counts ballots of one sheet`,
    );
  }
  return {
    coded: layouts.filter((it): it is Contest => !(it instanceof LayoutReader)),
    blanks: layouts.filter((it) => it instanceof LayoutReader),
  };
}

export async function scan(extra: readonly string[], options: ScanOptions): Promise<void> {
  const { folder, device, flatbed = false, attended = process.stdin.isTTY === true } = options;
  if (folder !== undefined && (device !== undefined || flatbed || extra.length > 0)) {
    throw new Exit(2, '--folder does not go with --device, --flatbed or options for scanimage');
  }
  if (flatbed && !attended) throw new Exit(2, '--flatbed needs someone at a terminal, or --attended');
  const settleMs = milliseconds('--settle', options.settle);
  const patienceMs = milliseconds('--patience', options.patience);
  const address = addressOf(options);
  const layouts = await readLayouts(options.layout ?? []);
  const keep = await makeKeep(options);
  const feeder = await (folder === undefined
    ? openSaneFeeder({ device, flatbed, attended, keep, say, options: extra })
    : openFolderFeeder({ folder, keep, settleMs, say }));
  if (!feeder.ok) throw new Exit(2, printable(feeder.error));

  const operator = new Operator(say, attended ? process.stdin : undefined);
  const station = runScannerStation({
    ...address,
    keep,
    layouts,
    endSheet: options.endSheet ?? false,
    feeder: feeder.value,
    operator,
    patienceMs,
  });
  // A failure is reported by `done`.
  const stop = (): void => void station.stop().catch(() => undefined);
  operator.once('left', stop);
  process.once('SIGINT', stop).once('SIGTERM', stop);
  try {
    await station.done;
  } finally {
    operator.close();
  }
}
