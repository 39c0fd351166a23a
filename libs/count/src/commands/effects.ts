import { FieldReader, LIMITS, ok, readBox, type Result } from '#election';
import { refuse, refuseInput, type DistrictCommand, type Refusal } from '#protocol';
import type { ContestCount } from '../contest/contest-count';
import { drawIn } from '../contest/lot';
import type { Split } from '../contest/pools';
import type { DistrictCount } from '../district-count';
import type { Commanded } from '../events';
import { editBox } from './box-commands';
import { editCandidates, enlist, TOO_MANY } from './candidate-commands';

/** A checked command. Nothing has changed until it is called. */
export type Effect = Result<() => void, Refusal>;
type Command<Action> = Extract<DistrictCommand, { action: Action }>;

function addBox(count: DistrictCount, { box: document, contests: carried }: Command<'add-box'>): Effect {
  const [own, ...further] = count.contests;
  const read = new FieldReader();
  for (const [place, id] of (carried ?? []).entries())
    if (!count.contestNamed(id)) read.note(`contests[${place}]`, 'is no further contest of this district');
  const listed = further.map((contest) => ({
    contest,
    boxes: carried?.includes(contest.id) === false ? new Set<string>() : null,
  }));
  const box = readBox(read, 'box', document, own.candidates, listed);
  if (box && count.custody.places.has(box.id))
    read.note('box.id', 'the district already has a box of this id');
  if (!box || read.faults.length > 0) return refuseInput(read.faults);
  return ok(() => {
    count.weighted ||= document.weight !== undefined;
    count.custody.addBox(box);
  });
}

function fill(
  contest: ContestCount,
  { winner, winners = winner === undefined ? [] : [winner], method }: Command<'fill'>,
): Effect {
  const draw = drawIn(contest, contest.standing);
  if (!draw)
    return refuse(
      'conflict',
      'Only seats that a finished proof leaves to a lot or run-off are filled later, and here are none.',
    );
  const names = draw.among.map((j) => contest.candidates[j].name);
  const isDrawn = new Set(winners).size === draw.winners && winners.length === draw.winners;
  if (!isDrawn || winners.some((name) => !names.includes(name) || name !== (winner ?? name))) {
    const message = `must be ${draw.winners === 1 ? 'one' : draw.winners} of ${names.join(', ')}`;
    return refuseInput([{ path: winner === undefined || draw.winners > 1 ? 'winners' : 'winner', message }]);
  }
  return ok(
    () => (contest.lot = { winners, method, draw, tally: [...contest.tally], takenBack: contest.takenBack }),
  );
}

/** It lists the names that are new. */
export function readSplit(contest: ContestCount, { pool, into }: Command<'split'>): Split {
  return {
    pool: contest.places.get(pool) ?? -1,
    shares: into.map(({ name, party, votes }) => [enlist(contest, name, party), BigInt(votes)]),
  };
}

function split(contest: ContestCount, command: Command<'split'>): Effect {
  const pool = contest.places.get(command.pool);
  if (pool === undefined || !contest.candidates[pool].pool) {
    return refuseInput([{ path: 'pool', message: `is not a pool of ${JSON.stringify(contest.id)}` }]);
  }
  const total = command.into.reduce((sum, share) => sum + BigInt(share.votes), 0n);
  if (total > contest.tally[pool]) {
    const detail = `The shares add up to ${total}, but the pool has ${contest.tally[pool]}. Split only what is still in it.`;
    return refuse('count_mismatch', detail);
  }
  const listed = command.into.flatMap(({ name }) => contest.places.get(name) ?? []);
  if (new Set(listed).size < listed.length)
    return refuseInput([{ path: 'into', message: 'has one candidate under two names' }]);
  const { valid } = contest.standing;
  for (const { name, votes } of command.into) {
    const has = (contest.tally[contest.places.get(name) ?? -1] ?? 0n) + BigInt(votes);
    if (valid !== undefined && has > valid)
      return refuse(
        'count_mismatch',
        `${name} would have ${has} votes on ${valid} valid ballots, and can have only one on each.`,
      );
  }
  const added = command.into.filter((share) => !contest.places.has(share.name)).length;
  if (contest.candidates.length + added > LIMITS.candidatesPerDistrict) return TOO_MANY;
  return ok(() => contest.split(readSplit(contest, command)));
}

/**
 * Rulings and splits add up, and a `found` that names no problem would dismiss the box's next report. So one
 * that is sent again with no idempotency key has to be told from a new one.
 */
export function repeatKey(command: Commanded): string | null {
  const { by, reason } = command;
  if (command.action === 'found' && !command.problem) return JSON.stringify([by, reason, command.box]);
  if (command.action === 'split')
    return JSON.stringify([by, reason, command.contest, command.pool, command.into]);
  if (command.action !== 'rule' || command.sheet) return null;
  const { contest, box, votes, rankings, blank, invalid, ballots } = command;
  return JSON.stringify([by, reason, contest, box, votes, rankings, blank, invalid, ballots]);
}

/** Checks a supervisor's command against the district as it stands. */
export function effectOf(count: DistrictCount, command: Commanded): Effect {
  const { custody } = count;
  const contest = count.contestNamed('contest' in command ? command.contest : undefined);
  if (!contest) {
    const ids = count.contests.slice(1).map(({ id }) => JSON.stringify(id));
    const message = `is no further contest of this district, which has ${ids.join(', ') || 'none'}; leave it out for its own`;
    return refuseInput([{ path: 'contest', message }]);
  }
  switch (command.action) {
    case 'add-box':
      return addBox(count, command);
    case 'close-reserve':
      return custody.isReserveOpen
        ? ok(() => custody.setReserve(0n))
        : refuse('conflict', 'No reserve is open. To expect more ballots, use set-reserve.');
    case 'set-reserve':
      return BigInt(command.reserve) < 0n
        ? refuseInput([{ path: 'reserve', message: 'must not be negative' }])
        : ok(() => custody.setReserve(BigInt(command.reserve)));
    case 'add-candidate':
    case 'rename-candidate':
    case 'set-party':
    case 'withdraw':
    case 'reinstate':
      return editCandidates(contest, command);
    case 'count-all':
      return ok(() => (count.countAll = !command.undo));
    case 'fill':
      return fill(contest, command);
    case 'split':
      return split(contest, command);
    default: {
      const box = custody.places.get(command.box);
      if (box === undefined)
        return refuse('not_found', `The district has no box ${JSON.stringify(command.box)}.`);
      const edit = editBox(count, contest, box, command);
      return edit.ok ? ok(() => custody.change(box, edit.value)) : edit;
    }
  }
}
