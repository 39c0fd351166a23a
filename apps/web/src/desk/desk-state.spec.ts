import { contestsOn } from '../figures/contest';
import { boxFiguresOf } from '../figures/counts';
import { begin, upgrade, type Ending } from './desk-state';
import { mark, record, type, undo, view, type Draft } from './draft';

const firstJob = {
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
  candidates: ['Red', 'Blue'],
  leaseSeconds: 120,
};
const job = { ...firstJob, form: 'one' as const, marks: 1 };
const board = {
  id: 'Board',
  rule: 'at-large',
  form: 'marks',
  marks: 2,
  candidates: ['A', 'B', 'C'],
} as const;

const press = (draft: Draft, ...places: number[]) => places.reduce((it, j) => mark(it, j, false), draft);
const sent = (draft: Draft) => boxFiguresOf(contestsOn(draft.job), draft.typed);

describe('a draft', () => {
  it('undoes taps from the last, and never what was typed', () => {
    const tapped = press(type(begin(job), 'for 0', '5'), 0, 1);
    expect(sent(tapped).votes).toEqual({ Red: 6, Blue: 1 });
    expect(sent(undo(tapped)).votes).toEqual({ Red: 6, Blue: 0 });
    expect(sent(undo(undo(undo(tapped)))).votes).toEqual({ Red: 5, Blue: 0 });
    expect(sent(undo(type(tapped, 'for 1', '4'))).votes).toEqual({ Red: 5, Blue: 4 });
  });

  it('goes through a paper contest by contest, and back again', () => {
    const marked = press(begin({ ...job, contests: [board] }), 1, 0, 2);
    expect(marked).toMatchObject({ at: 1, marks: [0, 2] });
    const done = record(marked, false);
    expect([done.at, record(marked, true).at, view(marked, 0).marks]).toEqual([0, 1, []]);
    expect(sent(done).contests?.Board).toMatchObject({ votes: { A: 1, B: 0, C: 1 }, ballots: 1 });
    expect([undo(marked).marks, undo(done).at]).toEqual([[0], 1]);
    expect(undo(undo(done))).toEqual(begin(done.job));
  });

  it('gets its figures back only with the very inspection that it lost', () => {
    const lost: Ending = { kind: 'refused', code: 'lease_lost', detail: '', draft: press(begin(job), 0) };
    expect(begin({ ...job, lease: 'second' }, lost)).toEqual({
      ...lost.draft,
      job: { ...job, lease: 'second' },
    });
    const others = [
      { id: 'i2' },
      { district: 'south' },
      { box: 'b2' },
      { first: 10 },
      { ballots: 8 },
      { candidates: ['Blue', 'Red'] },
      { contests: [board] },
    ];
    for (const other of others) expect(begin({ ...job, ...other }, lost).typed[0]).toEqual({});
  });

  it('opens as release 1 saved it, with its undo', () => {
    const draft = { job: firstJob, typed: ['5', '2', '', '1', '1'], taps: [1, 3] };
    const [counting, idle]: any[] = [
      upgrade({ step: 'counting', draft } as any),
      upgrade({ step: 'idle', last: { kind: 'result', draft } } as any),
    ];
    expect(sent(idle.last.draft)).toEqual({ votes: { Red: 5, Blue: 2 }, blank: 0, invalid: 1, disputed: 1 });
    expect(sent(undo(undo(counting.draft)))).toMatchObject({ votes: { Red: 5, Blue: 1 }, invalid: 0 });
  });
});
