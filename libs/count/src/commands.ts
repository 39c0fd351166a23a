import { contenders, FieldReader, LIMITS, ok, readBox, type BoxDocument, type Result } from '#election';
import { refuse, refuseInput, type PoolShare, type Refusal } from '#protocol';
import { editBox } from './corrections';
import type { DistrictCount } from './district-count';
import type { Commanded } from './events';

/** A checked command. Nothing has changed until it is called. */
type Effect = Result<() => void, Refusal>;

function addBox(count: DistrictCount, document: BoxDocument): Effect {
  const read = new FieldReader();
  const box = readBox(read, 'box', document, count.candidates);
  if (box && count.boxPlaces.has(box.id)) read.note('box.id', 'the district already has a box of this id');
  if (!box || read.faults.length > 0) return refuseInput(read.faults);
  return ok(() => {
    const weight = BigInt(box.ballots) * box.weight;
    count.reserve = count.reserve > weight ? count.reserve - weight : 0n;
    count.weighted ||= document.weight !== undefined;
    count.addBox(box);
  });
}

/** Who can get the seats of a district that nobody won. */
export function eligible(count: DistrictCount): string[] {
  const named = contenders(count, count.standing).map((j) => count.candidates[j]);
  return named.filter(({ pool }) => !pool).map(({ name }) => name);
}

function fill(count: DistrictCount, winner: string): Effect {
  if (count.outcome?.winner !== null)
    return refuse('conflict', 'Only seats that nobody won are filled later.');
  const names = eligible(count);
  if (!names.includes(winner))
    return refuseInput([{ path: 'winner', message: `must be one of ${names.join(', ')}` }]);
  return ok(() => (count.filledBy = winner));
}

function addCandidate(count: DistrictCount, { name, party = name }: PoolShare): number {
  count.places.set(name, count.candidates.length);
  count.candidates.push({ name, party, threshold: count.settings.threshold, pool: false });
  return count.tally.push(0n) - 1;
}

function split(count: DistrictCount, name: string, into: readonly PoolShare[]): Effect {
  const pool = count.places.get(name);
  if (pool === undefined || !count.candidates[pool].pool) {
    return refuseInput([{ path: 'pool', message: 'is not a pool of this district' }]);
  }
  const total = into.reduce((sum, share) => sum + BigInt(share.votes), 0n);
  if (total > count.tally[pool]) {
    return refuse('count_mismatch', `The shares add up to ${total}, but the pool has ${count.tally[pool]}.`);
  }
  const added = into.filter((share) => !count.places.has(share.name)).length;
  if (count.candidates.length + added > LIMITS.candidatesPerDistrict) {
    return refuse('too_large', `A district has at most ${LIMITS.candidatesPerDistrict} candidates.`);
  }
  const move = (j: number, weight: bigint): void => {
    count.tally[j] += weight;
    count.moved[j] = (count.moved[j] ?? 0n) + weight;
  };
  return ok(() => {
    move(pool, -total);
    for (const share of into)
      move(count.places.get(share.name) ?? addCandidate(count, share), BigInt(share.votes));
    count.boxes.forEach((box, place) => {
      count.boxes[place] = { ...box, prior: count.candidates.map((_, j) => box.prior[j] ?? 0) };
    });
  });
}

/** Rulings and splits add up, so one that is sent again after a lost answer has to be told from a new one. */
export function repeatKey(command: Commanded): string | null {
  const { by, reason } = command;
  if (command.action === 'split') return JSON.stringify([by, reason, command.pool, command.into]);
  if (command.action !== 'rule' || command.sheet) return null;
  return JSON.stringify([by, reason, command.box, command.votes, command.blank, command.invalid]);
}

/** Checks a supervisor's command against the district as it stands. */
export function effectOf(count: DistrictCount, command: Commanded): Effect {
  switch (command.action) {
    case 'add-box':
      return addBox(count, command.box);
    case 'close-reserve':
      return count.reserve > 0n ? ok(() => (count.reserve = 0n)) : refuse('conflict', 'No reserve is open.');
    case 'fill':
      return fill(count, command.winner);
    case 'split':
      return split(count, command.pool, command.into);
    default: {
      const box = count.boxPlaces.get(command.box);
      if (box === undefined)
        return refuse('not_found', `The district has no box ${JSON.stringify(command.box)}.`);
      const edit = editBox(count, box, command);
      return edit.ok ? ok(() => count.change(box, edit.value)) : edit;
    }
  }
}
