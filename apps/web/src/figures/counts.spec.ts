import { countsOf, figuresOf, parseCount } from './counts';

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
    const candidates = ['Blank', '__proto__'];
    const sent = JSON.stringify(figuresOf(candidates, [5, 4, 3, 2, 1]));
    expect(sent).toBe('{"votes":{"Blank":5,"__proto__":4},"blank":3,"invalid":2,"disputed":1}');
    expect(countsOf(candidates, JSON.parse(sent))).toEqual([5, 4, 3, 2, 1]);
  });
});
