import type { Hall } from './hall';
import type { Box } from './paper';
import type { Repair, Repairs } from './repairs';

/** The adapter strips what follows a `~`, so that everybody else can go by the first names. */
const anotherName = ({ diary }: Hall, name: string) => `${name}~${diary.length}`;

export const annul = (box: Box): Repair => [
  { action: 'annul', box: box.id },
  { says: 'annulment', box, holds: true },
];

export const restore = (box: Box): Repair => [
  { action: 'found', box: box.id },
  { says: 'annulment', box, holds: false },
];

export const withdrawal = (name: string, holds: boolean): Repair => [
  { action: holds ? 'withdraw' : 'reinstate', name },
  { says: 'withdrawal', name, holds },
];

/** A change to the election's lists. The canvass undoes an annulment or a withdrawal that the paper does not bear out. */
export function amendment(hall: Hall, { minutes }: Repairs): Repair {
  const { chance } = hall;
  const [box, said] = chance.pick([...minutes.boxes]);
  const name = chance.pick(minutes.names);
  const party = chance.pick([...Object.values(minutes.district.parties), 'New Party']);
  const site = chance.pick(['default', 'annex']);
  return chance.pick<() => Repair>([
    () => [{ action: 'rename-candidate', name, to: anotherName(hall, name) }],
    () => [{ action: 'rename-box', box: box.id, to: anotherName(hall, box.id) }],
    () => [
      { action: 'set-party', name, party },
      { says: 'party', name, party },
    ],
    () => [
      { action: 'move', box: box.id, site },
      { says: 'site', box, site },
    ],
    () => [
      { action: 'count-all', undo: minutes.countsAll },
      { says: 'full count', holds: !minutes.countsAll },
    ],
    () => withdrawal(name, !minutes.withdrawn.has(name)),
    () => (said.isAnnulled ? restore(box) : annul(box)),
  ])();
}
