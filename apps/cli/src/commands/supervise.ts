import { Option, type Command } from 'commander';
import { BOX_PROBLEMS, type DistrictCommand } from '#protocol';
import { remoteCommand, wholeNumber } from '../flags';
import { bodyOf, pair, type CommandFlags } from '../remote/command-body';
import type { SuperviseFlags } from '../remote/supervise';

const count = (flag: string, description: string): Option =>
  new Option(`--${flag} <n>`, description).argParser(wholeNumber(0));
const needed = (option: Option): Option => option.makeOptionMandatory();

const OPTIONS = {
  box: () => needed(new Option('--box <id>', 'the box')),
  first: () => count('first', 'the first ballot of the inspection, if the box had several'),
  ballots: () => needed(count('ballots', 'how many ballots the box holds')),
  estimate: () => count('ballots', 'how many ballots the box holds; with --most, an estimate'),
  most: () => count('most', 'the most ballots that it can hold, where its size is not known'),
  problem: () =>
    new Option('--problem <kind>', 'which report is wrong, if the box has several').choices(BOX_PROBLEMS),
  unlisted: () => new Option('--name <name>', 'which of several unlisted names is wrong'),
  otherSize: () =>
    count('ballots', 'how many ballots there really are, if not as listed; with --contest, how many have it'),
  ruled: () => count('ballots', 'how many ballots are ruled on; needed where one can have several votes'),
  contest: () => new Option('--contest <id>', "a further contest (default: the district's own)"),
  contests: () => new Option('--contests [id...]', 'the further contests that it carries, if not all'),
  rankings: () =>
    new Option(
      '--rankings <ranking=n...>',
      'in a ranked contest: ballots for each ranking, as "Red>Blue=3"',
    ).argParser(pair),
  votes: () =>
    new Option('--votes <name=n...>', 'votes for each candidate').argParser(pair).default([], 'none'),
  blank: () => count('blank', 'blank ballots'),
  invalid: () => count('invalid', 'invalid ballots'),
  disputed: () => count('disputed', 'disputed ballots'),
  entry: () => needed(count('entry', '1 or 2')),
  site: () => new Option('--site <site>', 'where the box is'),
  weight: () => new Option('--weight <digits>', 'the weight of each ballot'),
  cost: () => new Option('--cost <number>', 'the cost of each ballot').argParser(Number),
  numbered: () => new Option('--numbered', 'stations can share the box'),
  prior: () => new Option('--prior <name=p...>', 'the chance of each candidate').argParser(pair),
  winner: () => new Option('--winner <name>', 'who gets the seats').conflicts('winners'),
  winners: () => new Option('--winners <name...>', 'where seats are shared: those of the tied who get one'),
  method: () => needed(new Option('--method <how>', 'how it was decided').choices(['lot', 'run-off'])),
  reserve: () => needed(new Option('--reserve <digits>', 'the weight that may still arrive')),
  name: () => needed(new Option('--name <name>', 'the candidate')),
  party: () => new Option('--party <party>', 'whose seats the candidate wins'),
  newParty: () => needed(new Option('--party <party>', 'whose seats the candidate wins')),
  newSite: () => needed(new Option('--site <site>', 'where the box is now')),
  to: () => needed(new Option('--to <name>', 'the new name')),
  undo: () => new Option('--undo', 'stop where the election stops, after all'),
  pool: () => needed(new Option('--pool <name>', 'the pooled candidate')),
  into: () => needed(new Option('--into <name=n...>', "each name's share of the pool").argParser(pair)),
} satisfies Record<string, () => Option>;

const ACTIONS: Record<
  DistrictCommand['action'],
  readonly [description: string, example: string, ...options: (keyof typeof OPTIONS)[]]
> = {
  missing: ['record that a box cannot be found', '--box b7', 'box'],
  found: [
    'record that a box has turned up, or else that a desk’s report on it is wrong',
    '--box b7',
    'box',
    'problem',
    'unlisted',
    'contest',
  ],
  'write-off': ['give up the uncounted ballots of a box', '--box b7', 'box'],
  resize: ['record that a box holds another number of ballots', '--box b7 --ballots 410', 'box', 'ballots'],
  'add-box': [
    'add a late box, drawn from the reserve',
    '--box postal-2 --ballots 80',
    'box',
    'estimate',
    'most',
    'site',
    'weight',
    'cost',
    'numbered',
    'prior',
    'contests',
  ],
  'close-reserve': ['record that no more boxes will come', ''],
  'set-reserve': ['record how much may still arrive', '--reserve 200', 'reserve'],
  'add-candidate': ['add a name that the list lacks', '--name Green', 'name', 'party', 'contest'],
  'rename-candidate': ["change a candidate's name", '--name Gren --to Green', 'name', 'to', 'contest'],
  'set-party': ["change a candidate's party", '--name Ash --party Green', 'name', 'newParty', 'contest'],
  withdraw: ['record that a candidate cannot win', '--name Green', 'name', 'contest'],
  reinstate: ['undo a withdrawal', '--name Green', 'name', 'contest'],
  'rename-box': ["change a box's id", '--box b7 --to "Town Hall"', 'box', 'to'],
  move: ['record that a box is at another site', '--box b7 --site Annex', 'box', 'newSite'],
  annul: ['take a counted box out of the count', '--box b7', 'box'],
  'count-all': ['take one district on to the full count', '', 'undo'],
  confirm: ["let a box's figures stand, despite a surprise or an added candidate", '--box b7', 'box'],
  rule: [
    "rule on a box's disputed ballots",
    '--box b7 --votes Red=2 --invalid 1',
    'box',
    'contest',
    'ruled',
    'votes',
    'rankings',
    'blank',
    'invalid',
  ],
  recount: ['have a box counted again', '--box b7', 'box', 'first'],
  correct: [
    "replace a box's figures in one contest",
    '--box b7 --votes Red=250 Blue=160 --blank 2',
    'box',
    'first',
    'contest',
    'otherSize',
    'votes',
    'rankings',
    'blank',
    'invalid',
    'disputed',
  ],
  choose: [
    'accept one of two entries that differ, or a lone first entry',
    '--box b7 --entry 2',
    'box',
    'first',
    'entry',
  ],
  fill: ['record a lot or run-off', '--winner Red --method lot', 'winner', 'winners', 'method', 'contest'],
  split: ['share out a pool', '--pool Write-ins --into Green=310 Grey=12', 'pool', 'into', 'contest'],
};

type Flags = SuperviseFlags & CommandFlags;

function supervisorCommand(program: Command, usage: string, description: string, example: string): Command {
  return remoteCommand(program, usage, description, `${example} --reason "…"`)
    .helpGroup('Commands for a supervisor:')
    .requiredOption('--reason <text>', 'why, for the log')
    .option('--dry-run', 'show what it would do, and store nothing')
    .option('--yes', 'do not ask before an outcome is announced or overturned')
    .option('--key <text>', 'for a script that may run twice: a repeat with this key has no second effect');
}

const remote = (): Promise<typeof import('../remote/supervise.js')> => import('../remote/supervise.js');

export function declare(program: Command): void {
  for (const [action, [description, example, ...options]] of Object.entries(ACTIONS)) {
    const usage = [action, '$ID north', example].filter(Boolean).join(' ');
    const command = supervisorCommand(program, `${action} <id> <district>`, description, usage);
    for (const option of options) command.addOption(OPTIONS[option]());
    command.action(async (id: string, district: string, flags: Flags) =>
      (await remote()).supervise(id, district, action, bodyOf(action, flags), flags),
    );
  }
  supervisorCommand(
    program,
    'commands <id> <district> <file>',
    'give a JSON list of commands as one step: all or none, with no outcome between',
    'commands $ID north repair.json',
  ).action(async (id: string, district: string, file: string, flags: Flags) =>
    (await remote()).superviseFrom(id, district, file, flags),
  );
}
