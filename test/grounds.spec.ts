import {
  claim,
  commandDistrict,
  nextJobOf,
  obstaclesIn,
  parseDistrictCommands,
  report,
  submit,
} from '#count';
import { InProcessCount } from '#dispatch';
import { parseElection } from '#election';
import { smallElection } from './support/elections';

const STATION = { id: 'desk', name: 'Desk' };

/** A district in memory, whose boxes go out in any order. */
function begin(sizes: number[], settings: object = {}, district: object = {}) {
  const document = smallElection('hall', sizes, { stopAt: 'full', ...settings }, district);
  const election = new InProcessCount((parseElection(document) as any).value);
  const [nation, count] = [election.nation.count, election.district(0)];
  const take = (box: number) =>
    election.change(0, (draft) => {
      const job = nextJobOf(count, box);
      draft.record(job);
      const { lease } = (claim(draft, nation, job.inspection, STATION) as any).inspection.holder;
      const ticket = { inspection: job.inspection, station: STATION.id, lease };
      return {
        enter: (figures: any) => election.change(0, (it) => submit(it, nation, ticket, figures)),
        report: (problem: any) => election.change(0, (it) => report(it, nation, ticket, problem)),
      };
    });
  return {
    take,
    district: () => election.status(0, 1).districts[0],
    obstacles: () => obstaclesIn(count),
    /** The code of its refusal, or `ok`. */
    command(action: string, fields: object) {
      const step = parseDistrictCommands(action, { reason: 'why', ...fields });
      const done = step.ok
        ? election.change(0, (draft) => commandDistrict(draft, nation, { ...step.value, by: 'supervisor' }))
        : step;
      return done.ok ? 'ok' : done.error.code;
    },
  };
}

describe('found', () => {
  it('dismisses only the report that it names', () => {
    const { take, command, obstacles, district } = begin([10]);
    const desk = take(0);
    desk.report({ problem: 'size', found: 500 });
    for (const name of ['Green', 'Gold']) desk.report({ problem: 'unlisted', name });
    const found = (fields: object) => command('found', { box: 'b1', ...fields });
    expect(found({ problem: 'missing' })).toBe('conflict');
    expect([found({ problem: 'size', name: 'Green' }), found({ problem: null })]).toEqual([
      'invalid_input',
      'invalid_input',
    ]);
    const green = { problem: 'unlisted', name: 'green' };
    expect([found(green), found(green), district().left]).toEqual(['ok', 'conflict', 500]);
    found({ problem: 'size' });
    expect([obstacles(), district().left]).toMatchObject([[{ kind: 'unlisted', name: 'Gold' }], 10]);
  });

  it('does not dismiss a size when it is sent again, but answers a new report with the same words', () => {
    const { take, command, district } = begin([50, 1]);
    const [first, second] = [take(0), take(1)];
    first.report({ problem: 'size', found: 500 });
    command('missing', { box: 'b1' });
    const found = (box: string) => command('found', { box });
    expect([found('b1'), found('b1'), district().left]).toEqual(['ok', 'conflict', 501]);
    second.report({ problem: 'missing' });
    found('b2');
    take(1).report({ problem: 'missing' });
    expect(found('b2')).toBe('ok');
  });

  it('can dismiss a name in what is counted of a written-off box; until then nobody is unopposed', () => {
    const { take, command, obstacles, district } = begin([4], { jobSize: 2 }, { candidates: ['Red'] });
    take(0).enter({ votes: { Red: 2 } });
    take(0).report({ problem: 'unlisted', name: 'Green' });
    command('write-off', { box: 'b1' });
    expect([district(), obstacles()]).toMatchObject([{ outcome: null, left: 2 }, [{ kind: 'unlisted' }]]);
    command('found', { box: 'b1', problem: 'unlisted' });
    expect(district()).toMatchObject({ outcome: { winner: 'Red' }, left: 0, attention: 0 });
  });
});

describe('a run-off', () => {
  function filled() {
    const night = begin([120, 10], { rule: 'majority' }, { candidates: ['Red', 'Blue', 'Green'] });
    night.take(0).enter({ votes: { Red: 40, Blue: 38, Green: 36 }, invalid: 6 });
    expect(night.command('fill', { winner: 'Blue', method: 'run-off' })).toBe('ok');
    return night;
  }

  it('lapses when a correction changes the order by only adding votes', () => {
    const { command, district } = filled();
    command('correct', { box: 'b1', votes: { Red: 40, Blue: 38, Green: 39 }, invalid: 3 });
    expect(district().party).toBeNull();
  });

  it('outlasts counting on, but not a correction of those figures that changes the order', () => {
    const { take, command, district } = filled();
    take(1).enter({ votes: { Red: 5, Blue: 5 } });
    expect(district().party).toBe('Blue');
    command('correct', { box: 'b2', votes: { Red: 5, Green: 5 } });
    expect(district().party).toBeNull();
  });
});

it('keeps the reserve of a contest that a late box lacks, whatever size a desk finds in that box', () => {
  const contests = [{ id: 'levy', candidates: ['Yes', 'No'] }];
  const { take, command, district } = begin([100], {}, { contests, reserve: 50 });
  take(0).enter({ votes: { Red: 100 }, contests: { levy: { votes: { Yes: 60, No: 40 } } } });
  command('add-box', { box: { id: 'late', ballots: 5 }, contests: [] });
  take(1).report({ problem: 'size', found: 50 });
  expect(district().contests).toMatchObject([{ outcome: null, left: 45 }]);
});

it('refuses a second spelling of a candidate', () => {
  expect(begin([1]).command('add-candidate', { name: ' red' })).toBe('conflict');
});

it('takes empty rankings beside votes that were counted before a candidate was added', () => {
  const { take, command } = begin([2]);
  const desk = take(0);
  command('add-candidate', { name: 'Green' });
  expect(desk.enter({ votes: { Red: 2 }, rankings: {} }).ok).toBe(true);
});
