import { FieldReader, LIMITS, MILESTONES, ok, pathTo, type Fields, type Result } from '#election';
import {
  BOX_PROBLEMS,
  refuse,
  refuseInput,
  type CommandBatch,
  type DistrictCommand,
  type ElectionCommand,
  type Refusal,
} from '#protocol';

type Check = (read: FieldReader, path: string, value: unknown) => unknown;
type Shapes<Command extends { action: string }> = Record<Command['action'], Record<string, Check>>;

const optional =
  (check: Check): Check =>
  (read, path, value) =>
    value === undefined || check(read, path, value);
const name: Check = (read, path, value) => read.name(path, value);
const ballots: Check = (read, path, value) => read.whole(path, value, 0, LIMITS.ballotsPerBox);
const object: Check = (read, path, value) => read.object(path, value);
const reason: Check = (read, path, value) =>
  (typeof value === 'string' && value.trim() !== '' && value.length <= LIMITS.reasonLength) ||
  read.expected(path, `text of 1 to ${LIMITS.reasonLength} characters`, value, '');
const shares: Check = (read, path, value) => {
  const names = new Set<string>();
  read.list(path, value, 1, LIMITS.candidatesPerDistrict).forEach((item, index) => {
    const at = `${path}[${index}]`;
    const share = read.object(at, item, ['name', 'party', 'votes']);
    if (!share) return;
    read.unique(`${at}.name`, read.name(`${at}.name`, share.name), names);
    optional(name)(read, `${at}.party`, share.party);
    read.weight(`${at}.votes`, share.votes);
  });
};

const first = optional(ballots);
const contest = optional(name);
const flag = optional((read, path, value) => read.flag(path, value));
const names: Check = (read, path, value) =>
  read
    .list(path, value, 0, LIMITS.candidatesPerDistrict)
    .forEach((it, place) => name(read, `${path}[${place}]`, it));
const figures = {
  votes: optional(object),
  rankings: optional((read, path, value) => read.list(path, value, 0, LIMITS.ballotsPerBox)),
  blank: optional(ballots),
  invalid: optional(ballots),
  ballots: optional(ballots),
};

const DISTRICT_SHAPES: Shapes<DistrictCommand> = {
  missing: { box: name },
  found: {
    box: name,
    problem: optional((read, path, value) => read.choice(path, value, BOX_PROBLEMS)),
    name: optional(name),
    contest,
  },
  'write-off': { box: name },
  resize: { box: name, ballots },
  'add-box': { box: object, contests: optional(names) },
  'close-reserve': {},
  'set-reserve': { reserve: (read, path, value) => read.weight(path, value) },
  'add-candidate': { contest, name, party: optional(name) },
  'rename-candidate': { contest, name, to: name },
  'set-party': { contest, name, party: name },
  withdraw: { contest, name },
  reinstate: { contest, name },
  'rename-box': { box: name, to: name },
  move: { box: name, site: name },
  annul: { box: name },
  'count-all': { undo: flag },
  confirm: { box: name },
  rule: { contest, box: name, ...figures },
  recount: { box: name, first },
  correct: { box: name, first, ...figures, disputed: optional(ballots), contests: optional(object) },
  choose: { box: name, first, entry: (read, path, value) => read.choice(path, value, [1, 2]) },
  fill: {
    contest,
    winner: optional(name),
    winners: optional(names),
    method: (read, path, value) => read.choice(path, value, ['lot', 'run-off']),
  },
  split: { contest, pool: name, into: shares },
};

const ELECTION_SHAPES: Shapes<ElectionCommand> = {
  pause: {},
  resume: {},
  cancel: {},
  'stop-at': { stopAt: (read, path, value) => read.choice(path, value, MILESTONES) },
  lock: { force: flag },
  unlock: { reason },
};

export const DISTRICT_ACTIONS = Object.keys(DISTRICT_SHAPES) as DistrictCommand['action'][];
export const ELECTION_ACTIONS = Object.keys(ELECTION_SHAPES) as ElectionCommand['action'][];

function readFields(read: FieldReader, path: string, value: unknown, checks: Record<string, Check>): Fields {
  const fields = read.object(path, value ?? {}, Object.keys(checks)) ?? {};
  for (const [key, check] of Object.entries(checks)) check(read, pathTo(path, key), fields[key]);
  return fields;
}

function parse<Parsed>(body: unknown, checks: Record<string, Check>, more?: object): Result<Parsed, Refusal> {
  const read = new FieldReader();
  const fields = readFields(read, '', body, checks);
  return read.faults.length > 0 ? refuseInput(read.faults) : ok({ ...more, ...fields } as Parsed);
}

function noSuchAction(actions: readonly string[]): Result<never, Refusal> {
  return refuse('not_found', `There is no such action. There are: ${actions.join(', ')}.`);
}

const commands: Check = (read, path, value) =>
  read.list(path, value, 1, LIMITS.commandsPerStep).forEach((item, index) => {
    const at = `${path}[${index}]`;
    const fields = read.object(at, item);
    const action = fields && read.choice(`${at}.action`, fields.action, DISTRICT_ACTIONS);
    if (action) readFields(read, at, item, { action: name, ...DISTRICT_SHAPES[action] });
  });

/** The body of an action's own route, or of `commands`. What changes a tally needs a reason. */
export function parseDistrictCommands(route: string, body: unknown): Result<CommandBatch, Refusal> {
  const common = { reason, dryRun: flag };
  if (route === 'commands') return parse(body, { commands, ...common });
  const action = DISTRICT_ACTIONS.find((it) => it === route);
  if (!action) return noSuchAction([...DISTRICT_ACTIONS, 'commands']);
  const parsed = parse<DistrictCommand & CommandBatch>(
    body,
    { ...DISTRICT_SHAPES[action], ...common },
    { action },
  );
  if (!parsed.ok) return parsed;
  const { reason: why, dryRun, ...command } = parsed.value;
  return ok({ reason: why, dryRun, commands: [command] });
}

export function parseElectionCommand(
  route: string,
  body: unknown,
): Result<ElectionCommand & { readonly reason?: string }, Refusal> {
  const action = ELECTION_ACTIONS.find((it) => it === route);
  if (!action) return noSuchAction(ELECTION_ACTIONS);
  return parse(body, { reason: optional(reason), ...ELECTION_SHAPES[action] }, { action });
}
