import { summarise } from '../index';
import {
  boxesOf,
  CANDIDATES,
  choice,
  contest,
  record,
  report,
  shown,
  snapshot,
} from '../testing/generated-report';

async function kindsOf(contests: unknown[], fields = {}) {
  const Contest = ['mayor', 'clerk'].map((it) => contest(it, CANDIDATES));
  const records = [record('Red', { CVRSnapshot: [snapshot('s', contests, fields)] })];
  const { totals } = summarise(await boxesOf({ 'b.json': report(records, { election: { Contest } }) }));
  return totals.map((it: any) => ['blank', 'invalid', 'disputed'].find((kind) => it[kind] > 0) ?? 'vote');
}

const of = (...CVRContestSelection: unknown[]) => ({ CVRContestSelection });
const no = { IsAllocable: 'no' };
const unsaid = { IsAllocable: undefined };

describe('what a ballot shows in a contest', () => {
  it.each<[string, Record<string, unknown>, string]>([
    ['an allocable mark', of(choice('Red')), 'vote'],
    ['a mark with no word on whether it counts', of(choice('Red', unsaid)), 'vote'],
    [
      'a mark beside an empty target',
      of(choice('Red'), choice('Blue', { HasIndication: 'no', ...no })),
      'vote',
    ],
    [
      'a mark beside one that a person dismissed',
      of(choice('Red'), choice('Blue', { ...no, Status: ['adjudicated'] })),
      'vote',
    ],
    [
      'a faint mark that a person allowed',
      of(choice('Red', { HasIndication: 'unknown', Status: ['adjudicated'] })),
      'vote',
    ],
    ['nothing', {}, 'blank'],
    ['a mark that the tabulator calls an undervote', { ...of(choice('Red', no)), Undervotes: 1 }, 'blank'],
    ['a mark that a person dismissed', of(choice('Red', { ...no, Status: ['adjudicated'] })), 'blank'],
    ['an overvote without its marks', { Status: ['overvoted'] }, 'invalid'],
    ['two marks that are not allocable', of(choice('Red', no), choice('Blue', no)), 'invalid'],
    ['two marks with no word on either', of(choice('Red', unsaid), choice('Blue', unsaid)), 'invalid'],
    ['a mark that the rules void', of(choice('Red', { ...no, Status: ['invalidated-rules'] })), 'invalid'],
    ['a mark that is not allocable, for no stated reason', of(choice('Red', no)), 'disputed'],
    ['a mark of unknown allocability', of(choice('Red', { IsAllocable: 'unknown' })), 'disputed'],
    [
      'a mark beside a possible mark',
      of(choice('Red'), choice('Blue', { HasIndication: 'unknown', ...no })),
      'disputed',
    ],
    [
      'a mark that awaits adjudication',
      of(choice('Red', {}, { Status: ['needs-adjudication'] })),
      'disputed',
    ],
    ['a vote that is also an overvote', { ...of(choice('Red')), Overvotes: 1 }, 'disputed'],
    ['a vote that is also an undervote', { ...of(choice('Red')), Undervotes: 1 }, 'disputed'],
    ['a vote without a mark', of(choice('Red', { HasIndication: 'no' })), 'disputed'],
    ['two allocable marks', of(choice('Red'), choice('Blue')), 'disputed'],
    ['three votes in one mark', of(choice('Red', { NumberVotes: 3 })), 'disputed'],
    [
      'a write-in whose name nobody has read',
      of(choice('write-in', { IsAllocable: 'unknown', CVRWriteIn: {} }, { Status: ['needs-adjudication'] })),
      'vote',
    ],
    [
      'writing beside an empty target',
      of(
        choice(
          'write-in',
          { HasIndication: 'no', IsAllocable: 'unknown', CVRWriteIn: {} },
          { Status: ['needs-adjudication'] },
        ),
      ),
      'disputed',
    ],
    ['a mark for no selection', of(choice(undefined)), 'disputed'],
    ['a write-in that is counted but not shown', { WriteIns: 1 }, 'disputed'],
  ])('reads %s', async (_, fields, kind) => {
    expect(await kindsOf([shown(fields)])).toEqual([kind]);
  });

  it('disputes a contest that a ballot shows twice', async () => {
    expect(await kindsOf([shown('Red'), shown('Red')])).toEqual(['disputed']);
  });

  it('disputes every contest of a flagged ballot, unless one is plainly the cause', async () => {
    const kinds = (second: string) =>
      kindsOf([shown('Red'), shown(second, 'clerk')], { Status: ['needs-adjudication'] });
    expect(await kinds('Blue')).toEqual(['disputed', 'disputed']);
    expect(await kinds('invalid')).toEqual(['vote', 'disputed']);
  });
});
