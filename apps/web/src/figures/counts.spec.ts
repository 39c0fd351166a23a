import type { Contest } from './contest';
import { figuresOf, parseCount, typedOf } from './counts';

describe('typed counts', () => {
  it.each(['1204', ' 1204 ', '01204', '1,204', '1.204', '1 204', '1\u202f204', "1'204", '１２０４'])(
    'reads %j as 1204',
    (text) => expect(parseCount(text)).toBe(1204),
  );

  it.each(['1,2', '12.50', '0.204', '1,204.000', '-3', '1e3', '0x10', '12 3', 'O', '9'.repeat(20)])(
    'does not guess at %j',
    (text) => expect(parseCount(text)).toBeNull(),
  );

  it('keeps candidates with awkward names apart from the other lines', () => {
    const contest: Contest = {
      id: 'north',
      further: false,
      form: 'one',
      marks: 1,
      candidates: ['Blank', '__proto__'],
    };
    const typed = { 'for 0': '5', 'for 1': '4', blank: '3', invalid: '2', disputed: '1' };
    const sent = JSON.stringify(figuresOf(contest, typed));
    expect(sent).toBe('{"votes":{"Blank":5,"__proto__":4},"blank":3,"invalid":2,"disputed":1}');
    expect(typedOf(contest, JSON.parse(sent))).toEqual(typed);
    expect(typedOf(contest, { votes: { Blank: 5 } }, 5)).toEqual({ 'for 0': '5' });
    expect(typedOf({ ...contest, further: true }, { votes: { Blank: 5 } }, 7).absent).toBe('2');
  });
});
