import { FieldReader, LIMITS, MILESTONES, ok, type Fields, type Result } from '#election';
import { refuse, refuseInput, type DistrictCommand, type ElectionCommand, type Refusal } from '#protocol';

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
const figures = { votes: object, blank: optional(ballots), invalid: optional(ballots) };

const DISTRICT_SHAPES: Shapes<DistrictCommand> = {
  missing: { box: name },
  found: { box: name },
  'write-off': { box: name },
  resize: { box: name, ballots },
  'add-box': { box: object },
  'close-reserve': {},
  rule: { box: name, ...figures },
  recount: { box: name, first },
  correct: { box: name, first, ballots: optional(ballots), ...figures, disputed: optional(ballots) },
  choose: { box: name, first, entry: (read, path, value) => read.choice(path, value, [1, 2]) },
  fill: { winner: name, method: (read, path, value) => read.choice(path, value, ['lot', 'run-off']) },
  split: { pool: name, into: shares },
};

const ELECTION_SHAPES: Shapes<ElectionCommand> = {
  pause: {},
  resume: {},
  cancel: {},
  'stop-at': { stopAt: (read, path, value) => read.choice(path, value, MILESTONES) },
};

export const DISTRICT_ACTIONS = Object.keys(DISTRICT_SHAPES);
export const ELECTION_ACTIONS = Object.keys(ELECTION_SHAPES);

type Parsed<Command> = Result<Command & { readonly reason?: string }, Refusal>;

function parse<Command>(
  shapes: Record<string, Record<string, Check>>,
  checkReason: Check,
  action: string,
  body: unknown,
): Parsed<Command> {
  if (!Object.hasOwn(shapes, action)) {
    return refuse('not_found', `There is no such action. There are: ${Object.keys(shapes).join(', ')}.`);
  }
  const checks = { ...shapes[action], reason: checkReason };
  const read = new FieldReader();
  const fields: Fields = read.object('', body ?? {}, Object.keys(checks)) ?? {};
  for (const [path, check] of Object.entries(checks)) check(read, path, fields[path]);
  return read.faults.length > 0
    ? refuseInput(read.faults)
    : ok({ action, ...fields } as unknown as Command & object);
}

/** What changes a tally needs a reason. */
export function parseDistrictCommand(action: string, body: unknown): Parsed<DistrictCommand> {
  return parse(DISTRICT_SHAPES, reason, action, body);
}

export function parseElectionCommand(action: string, body: unknown): Parsed<ElectionCommand> {
  return parse(ELECTION_SHAPES, optional(reason), action, body);
}
