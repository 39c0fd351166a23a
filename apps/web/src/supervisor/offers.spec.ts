import type { AttentionItem, Obstacle } from '#protocol';
import { confirmAllOffers, itemOffers } from './item-offers';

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
