import { InvalidArgumentError } from 'commander';
import type { RankedBallots } from '#protocol';
import { Exit } from '../exit';

type Pairs = readonly (readonly [name: string, value: string])[];

export interface CommandFlags {
  readonly [field: string]: unknown;
  readonly contest?: string;
  /** `true` for the flag with no id after it. */
  readonly contests?: readonly string[] | true;
  readonly votes?: Pairs;
  readonly rankings?: Pairs;
  readonly prior?: Pairs;
  readonly into?: Pairs;
}

const COMMON = ['url', 'token', 'json', 'reason', 'dryRun', 'yes', 'key'];

/** `NAME=N`, once for each name. The last `=` parts them, so a name may hold any character. */
export function pair(text: string, before: Pairs = []): Pairs {
  const [, name, value] = /^(.+)=(\d+(?:\.\d+)?)$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError('It must be NAME=NUMBER.');
  if (before.some(([other]) => other === name)) throw new InvalidArgumentError('That name is given twice.');
  return [...before, [name, value]];
}

function byName(pairs?: Pairs): Record<string, number> | undefined {
  return pairs && Object.fromEntries(pairs.map(([name, value]) => [name, Number(value)]));
}

/** A `>` within a name is written `\>`. */
function ranked([text, count]: Pairs[number]): RankedBallots {
  const ranking = text.split(/(?<!\\)>/).map((name) => name.trim().replaceAll('\\>', '>'));
  return { ranking, count: Number(count) };
}

/** A supervisor's command as its route takes it. */
export function bodyOf(action: string, flags: CommandFlags): object {
  const { box, first, contest, contests, votes, rankings, prior, into, ...rest } = flags;
  const given = Object.fromEntries(Object.entries(rest).filter(([name]) => !COMMON.includes(name)));
  if (action === 'add-box' && (given.ballots ?? given.most) === undefined)
    throw new Exit(2, 'add-box needs --ballots, or --most where the size is not known');
  if (action === 'add-box')
    return { box: { ...given, id: box, prior: byName(prior) }, contests: contests === true ? [] : contests };
  const fields = {
    ...given,
    votes: byName(votes),
    rankings: rankings?.map(ranked),
    into: into?.map(([name, share]) => ({ name, votes: share })),
  };
  return action === 'correct' && contest !== undefined
    ? { box, first, contests: { [contest]: fields } }
    : { box, first, contest, ...fields };
}
