import { FieldReader, LIMITS, ok, readBox, type BoxDocument, type Result } from '#election';
import { refuse, refuseInput, type DistrictCommand, type Refusal } from '#protocol';
import { eligible } from '../contest/lot';
import type { Split } from '../contest/pools';
import { nameKey } from '../custody/names';
import type { DistrictCount } from '../district-count';
import type { Commanded } from '../events';
import { editBox } from './box-commands';

/** A checked command. Nothing has changed until it is called. */
export type Effect = Result<() => void, Refusal>;
type Command<Action> = Extract<DistrictCommand, { action: Action }>;

const TOO_MANY = refuse('too_large', `A district has at most ${LIMITS.candidatesPerDistrict} candidates.`);

function addBox(count: DistrictCount, document: BoxDocument): Effect {
  const { custody, contest } = count;
  const read = new FieldReader();
  const box = readBox(read, 'box', document, contest.candidates);
  if (box && custody.places.has(box.id)) read.note('box.id', 'the district already has a box of this id');
  if (!box || read.faults.length > 0) return refuseInput(read.faults);
  return ok(() => {
    count.weighted ||= document.weight !== undefined;
    custody.addBox(box);
  });
}

function fill({ contest }: DistrictCount, { winner, method }: Command<'fill'>): Effect {
  const among = eligible(contest, contest.standing);
  const names = among.map((j) => contest.candidates[j].name);
  if (names.length === 0)
    return refuse(
      'conflict',
      'Only seats that nobody won are filled later, and this district is open or won.',
    );
  if (!names.includes(winner))
    return refuseInput([{ path: 'winner', message: `must be one of ${names.join(', ')}` }]);
  return ok(() => (contest.lot = { winner, method, among, tally: [...contest.tally] }));
}

/** The name's place, on the list or at its end. Listing it answers the desks that have reported it. */
function enlist({ custody, contest, settings }: DistrictCount, name: string, party = name): number {
  const listed = contest.places.get(name);
  if (listed !== undefined) return listed;
  const place = contest.addCandidate({ name, party, threshold: settings.threshold, pool: false });
  for (const box of [...contest.heldUp])
    custody.change(box, (ledger) => ledger.answer((it) => nameKey(it.name ?? '') === nameKey(name)));
  return place;
}

function addCandidate(count: DistrictCount, { name, party }: Command<'add-candidate'>): Effect {
  const { places, candidates } = count.contest;
  if (places.has(name)) return refuse('conflict', `${JSON.stringify(name)} is a candidate already.`);
  return candidates.length < LIMITS.candidatesPerDistrict ? ok(() => enlist(count, name, party)) : TOO_MANY;
}

/** It lists the names that are new. */
export function readSplit(count: DistrictCount, { pool, into }: Command<'split'>): Split {
  return {
    pool: count.contest.places.get(pool) ?? -1,
    shares: into.map(({ name, party, votes }) => [enlist(count, name, party), BigInt(votes)]),
  };
}

function split(count: DistrictCount, command: Command<'split'>): Effect {
  const { contest } = count;
  const pool = contest.places.get(command.pool);
  if (pool === undefined || !contest.candidates[pool].pool) {
    return refuseInput([{ path: 'pool', message: 'is not a pool of this district' }]);
  }
  const total = command.into.reduce((sum, share) => sum + BigInt(share.votes), 0n);
  if (total > contest.tally[pool]) {
    const detail = `The shares add up to ${total}, but the pool has ${contest.tally[pool]}. Split only what is still in it.`;
    return refuse('count_mismatch', detail);
  }
  const added = command.into.filter((share) => !contest.places.has(share.name)).length;
  if (contest.candidates.length + added > LIMITS.candidatesPerDistrict) return TOO_MANY;
  return ok(() => contest.split(readSplit(count, command)));
}

/** Rulings and splits add up, so one that is sent again with no idempotency key has to be told from a new one. */
export function repeatKey(command: Commanded): string | null {
  const { by, reason } = command;
  if (command.action === 'split') return JSON.stringify([by, reason, command.pool, command.into]);
  if (command.action !== 'rule' || command.sheet) return null;
  return JSON.stringify([by, reason, command.box, command.votes, command.blank, command.invalid]);
}

/** Checks a supervisor's command against the district as it stands. */
export function effectOf(count: DistrictCount, command: Commanded): Effect {
  const { custody } = count;
  switch (command.action) {
    case 'add-box':
      return addBox(count, command.box);
    case 'close-reserve':
      return custody.isReserveOpen
        ? ok(() => custody.setReserve(0n))
        : refuse('conflict', 'No reserve is open. To expect more ballots, use set-reserve.');
    case 'set-reserve':
      return BigInt(command.reserve) < 0n
        ? refuseInput([{ path: 'reserve', message: 'must not be negative' }])
        : ok(() => custody.setReserve(BigInt(command.reserve)));
    case 'add-candidate':
      return addCandidate(count, command);
    case 'fill':
      return fill(count, command);
    case 'split':
      return split(count, command);
    default: {
      const box = custody.places.get(command.box);
      if (box === undefined)
        return refuse('not_found', `The district has no box ${JSON.stringify(command.box)}.`);
      const edit = editBox(count, box, command);
      return edit.ok ? ok(() => custody.change(box, edit.value)) : edit;
    }
  }
}
