import { BoxScan } from './box-scan';
import { Pace } from './pace';
import { stackOf } from './stack';

/** An unattended station on a clock of its own. Each page is a name, and the second at which it is scanned. */
function station(sheets: [string, number][], { readingSeconds = 0, sides = 1 } = {}) {
  let seconds = 0;
  jest.spyOn(performance, 'now').mockImplementation(() => seconds * 1000);
  const said: string[] = [];
  let inTray: string[] = [];
  const scanned = () =>
    sheets.splice(0, sheets.filter(([, at]) => at <= seconds).length).map(([name]) => name);
  const style: any = { sides, sheetOf: ([{ name }]: any) => [{ result: 'vote', candidates: [name] }] };
  const tray: any = {
    style,
    isResumed: async () => false,
    begin: async () => (inTray = []),
    stack: async () => stackOf([{ path: '', sides: inTray.map((name): any => ({ name, laid: [] })) }], style),
  };
  const feed = async () => {
    const names = scanned();
    inTray.push(...names);
    seconds += readingSeconds * names.length;
    return { state: 'empty' };
  };
  const workplace: any = {
    patienceMs: 120_000,
    feeder: { feed, clear: async () => scanned().length > 0 },
    operator: {
      say: (text: string) => said.push(text),
      forget() {},
      next: async () => (++seconds > 1000 ? { order: 'back' } : undefined),
    },
  };
  const pace = new Pace();
  return {
    said,
    wait: (more: number) => (seconds += more),
    async count(box: string, ballots: number) {
      const job: any = { box, ballots, boxBallots: ballots };
      const stack: any = await new BoxScan(job, tray, workplace, pace).run(new AbortController().signal);
      return stack && stack.readings.map(([vote]: any) => vote.candidates).join('');
    },
  };
}

const at = (name: string, ...seconds: number[]) => seconds.map((it): [string, number] => [name, it]);
const FIRST = at('a', 10, 11, 12);

afterEach(() => jest.restoreAllMocks());

it.each([
  ['the feeder is loaded twice', at('b', 60, 61, 62, 90, 91, 92), 0],
  ['reading lags behind', at('b', 45, 46, 47, 48, 49, 50), 10],
])('counts one box after another, though %s', async (_, next, readingSeconds) => {
  const { count } = station([...FIRST, ...next], { readingSeconds });
  expect([await count('A', 3), await count('B', 6)]).toEqual(['aaa', 'bbbbbb']);
});

it('stops a box whose surplus sheet comes as late as its slowest', async () => {
  const { count, said } = station(at('a', 10, 11, 12, 30, 31, 50));
  expect(await count('A', 5)).toBeNull();
  expect(said).toContain('That scan had 6 sheets, not 5, and is not counted.');
});

it.each([
  ['one short', at('b', 60, 61)],
  ['slow with its own last sheet', at('b', 60, 61, 70)],
  ['scanned all at once', at('b', 60, 60, 60)],
])('takes no late sheet for the next box, when that is %s', async (_, next) => {
  const { count, said } = station([...FIRST, ...at('a', 20), ...next, ...at('b', 400, 401, 402)]);
  expect([await count('A', 3), await count('B', 3)]).toEqual(['aaa', 'bbb']);
  expect(said).toContainEqual(expect.stringContaining('Box A may hold more sheets than were counted'));
});

it('sets aside a two-sided scan with a side left over, and counts the next', async () => {
  const { count, said } = station([...at('x', 10, 10, 10), ...at('a', 200, 200)], { sides: 2 });
  expect(await count('A', 1)).toBe('a');
  expect(said.join('\n')).toMatch(
    /other side of sheet 2 is still missing[^]*is not counted[^]*Starting again/,
  );
});

it('names the box before, when a sheet is there ahead of the request', async () => {
  const { count, said, wait } = station([...FIRST, ...at('a', 20), ...at('b', 60)]);
  await count('A', 3);
  wait(10);
  expect(await count('B', 1)).toBe('b');
  expect(said).toContainEqual(expect.stringContaining('Box A may hold more'));
});
