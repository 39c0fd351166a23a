import type { AttentionItem, Obstacle } from '#protocol';
import { amendmentOffers, districtOffers } from './district-offers';
import { confirmAllOffers, itemOffers } from './item-offers';
import type { Offer } from './offers';
import { readCommand } from './read-command';

const listed = (obstacle: Obstacle, district = 'north'): AttentionItem => ({
  ...obstacle,
  district,
  candidates: ['Red', 'Blue'],
  what: '',
  wayOut: '',
});

describe('the ways out', () => {
  it('dismiss only the report that they stand under', () => {
    const report = { box: 'b1', ballots: 50, by: 'Desk 1' };
    const size = listed({ kind: 'size', found: 500, ...report });
    const unlisted = listed({ kind: 'unlisted', name: 'Green', ...report });
    const missing = listed({ kind: 'missing', ...report });
    const commands = [size, unlisted, missing].flatMap((item) =>
      itemOffers(item, { candidates: [] } as any).map((it) => it.command),
    );
    expect(commands.filter(({ action }) => action === 'found')).toMatchObject([
      { problem: 'size' },
      { problem: 'unlisted', name: 'Green' },
      { problem: 'missing' },
    ]);
  });

  it('confirm all boxes of one district, and none of another', () => {
    const unconfirmed = (box: string, district: string) =>
      listed({ kind: 'unconfirmed', box, ballots: 1, added: ['Green'] }, district);
    const list = [unconfirmed('a', 'north'), unconfirmed('b', 'south'), unconfirmed('c', 'north')];
    list.push({ ...list[0], contest: 'Levy' });
    expect(confirmAllOffers(list)).toMatchObject([
      { district: 'north', command: { box: 'a' }, others: [{ box: 'c' }] },
    ]);
  });
});

describe("a district's offers", () => {
  const named = (name: string, more = {}) => ({ name, party: name, pool: false, ...more });
  const district: any = {
    id: 'north',
    reserve: 0,
    candidates: [named('Ash', { withdrawn: true }), named('Birch'), named('Others', { pool: true })],
    contests: [{ id: 'Chair', candidates: [named('Birch'), named('Cedar')] }],
  };
  const filledIn = (offers: Offer[], action: string, fields: Record<string, string>) => {
    const data = new FormData();
    for (const [name, value] of Object.entries(fields)) data.set(name, value);
    return (
      readCommand(
        offers.find((it) => it.command.action === action)!,
        data,
      ) as any
    ).value;
  };

  it.each([
    ['withdraw', '0', { name: 'Birch' }],
    ['withdraw', '1', { name: 'Birch', contest: 'Chair' }],
    ['reinstate', '0', { name: 'Ash' }],
  ])('%s only those who can be, each in their own contest (%s)', (action, candidate, meant) => {
    expect(filledIn(amendmentOffers(district), action, { candidate })).toEqual({ action, ...meant });
  });

  it('take a late box that is known only by a bound', () => {
    const fields = { id: 'postal', ballots: '80', size: 'most' };
    expect(filledIn(districtOffers(district), 'add-box', fields).box).toEqual({ id: 'postal', most: 80 });
  });
});
