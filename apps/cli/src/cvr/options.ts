import type { Matching } from '#cvr';
import { LIMITS } from '#election';
import { Exit } from '../exit';
import type { MatchingFlags, RecordFlags } from './record-flags';

export interface CvrOptions extends RecordFlags, MatchingFlags {
  readonly url?: string;
  readonly token?: string;
  readonly watch?: boolean;
  readonly wait?: string;
  readonly election?: string;
  readonly json?: boolean;
}

export interface StationSettings {
  readonly url: string;
  readonly token: string;
  readonly watch: boolean;
  /** How long a box may be waited for. */
  readonly waitSeconds: number;
  readonly matching: Matching;
}

const WAIT_SECONDS = 600;

function pairs(flag: string, form: string, texts: readonly string[] = []): Map<string, string> {
  return new Map(
    texts.map((pair) => {
      const at = pair.indexOf('=');
      const [from, to] = [pair.slice(0, at).trim(), pair.slice(at + 1).trim()];
      if (at < 0 || from === '' || to === '')
        throw new Exit(2, `${flag} must be ${form}; got ${JSON.stringify(pair)}`);
      return [from, to];
    }),
  );
}

export function matchingOf(flags: RecordFlags & MatchingFlags): Matching {
  const { contest, writeIns, countUnallocated } = flags;
  const [aliases, further] = [
    pairs('--candidate', 'FROM=TO', flags.candidate),
    pairs('--further', 'ID=NAME', flags.further),
  ];
  return { contest, writeIns, countUnallocated, aliases, further };
}

/** `null` where the files are only to be shown. */
export function stationSettings(options: CvrOptions): StationSettings | null {
  const { url, watch = false, wait, candidate, further, writeIns } = options;
  if (url === undefined) {
    const flags = {
      token: options.token,
      watch: options.watch,
      wait,
      candidate,
      further,
      'write-ins': writeIns,
    };
    const [stray] = Object.entries(flags).find(([, value]) => value !== undefined) ?? [];
    if (stray !== undefined) throw new Exit(2, `--${stray} is for a station: add --url`);
    return null;
  }
  if (options.json) throw new Exit(2, '--json shows what the files hold: leave out --url');
  const token = (options.token ?? process.env.CLINCH_TOKEN ?? '').trim();
  if (token === '') throw new Exit(2, 'A station needs its token: add --token, or set CLINCH_TOKEN');
  if (wait !== undefined && !watch)
    throw new Exit(2, '--wait needs --watch, as no new records can come without it');
  if (wait !== undefined && !(/^\d+$/.test(wait) && Number(wait) <= LIMITS.leaseSeconds)) {
    throw new Exit(
      2,
      `--wait must be a whole number of seconds up to ${LIMITS.leaseSeconds}; got ${JSON.stringify(wait)}`,
    );
  }
  const matching = matchingOf(options);
  return { url, token, watch, waitSeconds: watch ? Number(wait ?? WAIT_SECONDS) : 0, matching };
}
