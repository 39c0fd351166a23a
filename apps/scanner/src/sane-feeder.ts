import { spawn } from 'node:child_process';
import { rmdir } from 'node:fs/promises';
import { join } from 'node:path';
import { fail, ok, type Result } from '#election';
import type { Fed, Feeder } from './feeder';
import { asideIn, timeStamp, type Tray } from './tray';

export interface SaneOptions {
  /** SANE's own choice if left out. */
  readonly device?: string;
  /** One sheet for each Enter. */
  readonly flatbed: boolean;
  readonly attended: boolean;
  readonly keep: string;
  readonly say: (text: string) => void;
  /** Passed to `scanimage` last, so they win. */
  readonly options: readonly string[];
}

interface Run {
  readonly code: number | null;
  readonly printed: string;
  readonly complaint: string;
}

const NO_PAPER = 7;
const FAULTS = new Map([
  [3, 'The scanner is busy'],
  [6, 'The scanner has jammed'],
  [8, "The scanner's cover is open"],
]);
const SILENCE_MS = 120_000;
/** A flatbed never runs out of paper: it gives one sheet without end, in one batch or once in every batch. */
const MOST_SURPLUS = 100;
const MOST_BATCHES_IN_A_ROW = 5;

function scanimage(args: readonly string[], signal?: AbortSignal): Promise<Run> {
  return new Promise((resolve) => {
    const child = spawn('scanimage', args, { signal, stdio: ['ignore', 'pipe', 'pipe'] });
    let [printed, log, failure] = ['', '', ''];
    const watchdog = setTimeout(() => {
      failure = 'it does not answer';
      child.kill('SIGKILL');
    }, SILENCE_MS);
    child.stdout.on('data', (chunk: Buffer) => (printed += chunk.toString()));
    child.stderr.on('data', (chunk: Buffer) => {
      log = (log + chunk.toString()).slice(-2000);
      watchdog.refresh();
    });
    child.on('error', (error: NodeJS.ErrnoException) => {
      failure =
        error.code === 'ENOENT' ? 'scanimage is not on PATH; install SANE (sane-utils)' : error.message;
    });
    child.on('close', (code) => {
      clearTimeout(watchdog);
      const complaint = failure || (log.match(/^scanimage: .*/gm)?.at(-1) ?? `scanimage ended with ${code}`);
      resolve({ code, printed, complaint });
    });
  });
}

/** An option's choices and its present value, from lines such as `--mode Lineart|Gray|Color [Lineart]`. */
function optionIn(listing: string, name: string): { choices: string[]; value: string } | null {
  const match = new RegExp(`^\\s*--${name} (.+) \\[(.*)\\]$`, 'm').exec(
    listing.replaceAll(' [advanced]', ''),
  );
  return match && { choices: match[1].split('|'), value: match[2] };
}

/** Many scanners default to line art, which drops a pencil mark. Each has its own word for grey. */
function greyOptions(listing: string): string[] {
  const [mode, depth] = [optionIn(listing, 'mode'), optionIn(listing, 'depth')];
  if (!mode) return ['--mode=Gray'];
  const greys = mode.choices.filter((it) => /gr[ae]y/i.test(it) && !/diffusion|dither|\b(4|16)\b/i.test(it));
  const best = greys[0] ?? mode.choices.find((it) => /colou?r/i.test(it)) ?? mode.value;
  return [...(best === mode.value ? [] : [`--mode=${best}`]), ...(depth?.value === '1' ? ['--depth=8'] : [])];
}

/** Checks that the scanner opens and takes the options, before any box is claimed. */
export async function openSaneFeeder({
  device,
  flatbed,
  attended,
  keep,
  say,
  options,
}: SaneOptions): Promise<Result<Feeder, string>> {
  const common = [...(device === undefined ? [] : [`--device-name=${device}`]), '--format=png'];
  const hasMode = options.some((option) => /^--mode(=|$)/.test(option));
  const grey = hasMode ? [] : greyOptions((await scanimage([...common, '--all-options'])).printed);
  let settings = [...common, ...grey, '--resolution=200'];
  let check = await scanimage([...settings, '--dont-scan', ...options]);
  if (check.code !== 0 && grey.length > 0) {
    // It has no modes. If it scans in black and white, the station warns of that.
    settings = settings.filter((setting) => !grey.includes(setting));
    check = await scanimage([...settings, '--dont-scan', ...options]);
  }
  if (check.code !== 0) return fail(`the scanner cannot be used: ${check.complaint}`);
  let batchesInARow = 0;

  async function scanInto(
    folder: string,
    most: number,
    signal: AbortSignal,
  ): Promise<Run & { pages: number }> {
    // A page is written as NAME.part and renamed when it is whole, so a jammed sheet leaves no scan.
    const names = `${join(folder, timeStamp()).replaceAll('%', '%%')}-%06d.png`;
    // Printing each name also ends scanimage, by a broken pipe, if this process is killed.
    const batch = [`--batch=${names}`, `--batch-count=${most}`, '--batch-print'];
    const run = await scanimage([...settings, ...batch, ...options], signal);
    signal.throwIfAborted();
    return { ...run, pages: run.printed.split('\n').length - 1 };
  }

  async function clear(afterBox: boolean, signal: AbortSignal): Promise<boolean> {
    if (!afterBox) return false;
    const place = await asideIn(keep, 'unasked');
    const { pages } = await scanInto(place, MOST_SURPLUS, signal);
    if (pages === 0) await rmdir(place).catch(() => undefined);
    else
      say(`Sheets that were in the feeder before this request are not counted. Their scans are in ${place}.`);
    return pages > 0;
  }

  async function feed(tray: Tray, wanted: number, signal: AbortSignal): Promise<Fed> {
    const most = flatbed ? 1 : Math.max(0, wanted) + MOST_SURPLUS;
    const { code, pages, complaint } = await scanInto(tray.folder, most, signal);
    batchesInARow = attended || pages === 0 ? 0 : batchesInARow + 1;
    if ((!flatbed && pages >= most) || batchesInARow >= MOST_BATCHES_IN_A_ROW * tray.style.sides) {
      return {
        state: 'endless',
        cause: 'The scanner never runs out of paper: choose its feeder with --source, or use --flatbed',
      };
    }
    // With nobody to look, only a batch without a sheet shows that the feeder is empty.
    if (code === 0 || code === NO_PAPER) return { state: batchesInARow === 0 ? 'empty' : 'busy' };
    if (!flatbed) await tray.dropHalfSheet();
    return { state: 'fault', cause: FAULTS.get(code ?? 0) ?? `The scanner failed (${complaint})` };
  }

  const instruction = flatbed ? 'Lay the next sheet on the glass' : 'Load the sheets in the feeder';
  return ok({ instruction, onRequest: true, restMs: 1000, clear, feed });
}
