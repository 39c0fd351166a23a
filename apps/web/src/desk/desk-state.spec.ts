import { begin, tap, type, undo, type Ending } from './desk-state';

const job = {
  id: 'i1',
  lease: 'first',
  election: 'e1',
  electionName: 'Town council',
  district: 'north',
  box: 'b1',
  first: 1,
  ballots: 9,
  boxBallots: 9,
  rule: 'plurality' as const,
  form: 'one' as const,
  marks: 1,
  candidates: ['Red', 'Blue'],
  leaseSeconds: 120,
};

describe('a draft', () => {
  it('undoes taps from the last, and never what was typed', () => {
    const tapped = tap(tap(type(begin(job), 0, '5'), 0), 1);
    expect(tapped.typed.slice(0, 2)).toEqual(['6', '1']);
    expect(undo(tapped).typed.slice(0, 2)).toEqual(['6', '0']);
    expect(undo(undo(undo(tapped))).typed.slice(0, 2)).toEqual(['5', '0']);
  });

  it('forgets the taps of a line that is typed over', () => {
    expect(undo(type(tap(begin(job), 1), 1, '')).typed[1]).toBe('');
  });

  it('gets its figures back only with the very inspection that it lost', () => {
    const lost: Ending = { kind: 'refused', code: 'lease_lost', detail: '', draft: tap(begin(job), 0) };
    expect(begin({ ...job, lease: 'second' }, lost)).toMatchObject({ job: { lease: 'second' }, taps: [0] });
    const others = [
      { id: 'i2' },
      { box: 'b2' },
      { first: 10 },
      { ballots: 8 },
      { candidates: ['Blue', 'Red'] },
    ];
    for (const other of others) expect(begin({ ...job, ...other }, lost).typed).toEqual(['', '', '', '', '']);
  });
});
