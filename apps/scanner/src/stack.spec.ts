import { TWO_SHEETS } from '#ballot';
import { styleFor, type Side } from './ballot-style';
import { figuresOf } from './figures';
import { stackOf } from './stack';

const targets = (contest: string, names: string[], more = {}) =>
  names.map((candidate) => ({ contest, candidate, writeIn: candidate === 'other', ...more }));
const LEVY = targets('Levy', ['Yes', 'No']);
const MAYOR = targets('Mayor', ['Red', 'Blue', 'Green', 'other']);
const BOARD = targets('__proto__', ['Ash', 'Elm', 'Oak']);
const CHAIR = [1, 2].flatMap((rank) => targets('Chair', ['Kim', 'Lee'], { rank }));

const layout = (pages = [LEVY, MAYOR], more = {}): any => ({
  layout: {
    contests: [...new Set(pages.flat().map((it) => it.contest))].map((id) => ({
      id,
      marks: id === '__proto__' ? 2 : 1,
    })),
    pages: pages.map((targets) => ({ targets })),
    ...more,
  },
});
const levy = { id: 'Levy', form: 'one', marks: 1, candidates: ['Yes', 'No'] };
const board = { id: '__proto__', form: 'marks', marks: 2, candidates: ['Ash', 'Elm', 'Oak'] };
const chair = { id: 'Chair', form: 'ranking', marks: 1, candidates: ['Kim', 'Lee'] };
const claim = (more = {}): any => ({
  ...{ district: 'north', box: 'b1', form: 'one', marks: 1, candidates: ['Red', 'Blue'] },
  ...more,
});
const style = (blanks: any[], job = claim(), coded: any[] = []) =>
  styleFor(job, { coded, blanks }, null as any);

/** A mark is a name and perhaps a rank; with a question mark it is a doubtful one. */
const found = (page: number, all: any[], ...marks: string[]): any => ({
  result: 'read',
  page,
  findings: all.map((target) => {
    const name = `${target.candidate}${target.rank ?? ''}`;
    if (marks.includes(`${name}?`)) return { target, mark: { state: 'doubtful', why: 'a dot' } };
    return { target, mark: marks.includes(name) ? { state: 'marked', darkness: 1 } : { state: 'empty' } };
  }),
});
const read = (page: number, ...marks: string[]) => found(page, [LEVY, MAYOR][page - 1], ...marks);
const refused = (reason = 'another ballot') => ({ result: 'unreadable', reason });
const side = (...laid: any[]): Side => ({ bitonal: false, laid });
const stack = (...pages: any[]) =>
  stackOf([{ path: '', sides: pages.map((page) => side(page)) }], style([layout()]));
const figures = (job: any, blanks: any[], sides: Side[], coded: any[] = []) =>
  figuresOf(job, stackOf([{ path: '', sides }], style(blanks, job, coded)).readings);
const none = { blank: 0, invalid: 0, disputed: 0 };

it('counts sides in either order, and disputes write-ins, strangers and foreign pages contest by contest', () => {
  const pages = [
    ...[read(1, 'Yes', 'No'), read(2, 'Red')],
    ...[read(2, 'Red', 'Blue'), read(1, 'No?')],
    ...[read(1, 'Yes'), read(2)],
    ...[read(1), read(2, 'other')],
    ...[read(1, 'No'), read(2, 'Red', 'other')],
    ...[read(1, 'No'), read(2, 'Green')],
    ...[refused(), read(2, 'Blue')],
  ];
  const sides = pages.map((page) => side(page));
  expect(figures(claim({ contests: [levy] }), [layout()], sides)).toEqual({
    ...{ votes: { Red: 1 }, invalid: 1, blank: 1, disputed: 4, ballots: 7 },
    contests: { Levy: { votes: { Yes: 1, No: 2 }, invalid: 1, blank: 1, disputed: 2, ballots: 7 } },
  });
});

it('counts a mark beside a former name for the candidate who had it', () => {
  const renamed = [{ from: 'Red', to: 'Rose' }];
  const job = claim({ candidates: ['Rose', 'Teal'], renamed });
  expect(figures(job, [layout([MAYOR])], [side(found(1, MAYOR, 'Red'))])).toMatchObject({
    votes: { Rose: 1 },
    ...none,
  });
});

it("counts several marks and rankings, as the district's own contest or as a further one", () => {
  const all = [...BOARD, ...CHAIR];
  const sides = [
    ['Ash', 'Oak', 'Lee1', 'Kim2'],
    ['Ash', 'Kim2'],
    ['Ash', 'Elm', 'Oak', 'Lee1', 'Kim2'],
    ['Kim1', 'Lee1'],
  ].map((marks) => side(found(1, all, ...marks)));
  const marked = { votes: { Ash: 2, Oak: 1 }, blank: 1, invalid: 1, disputed: 0, ballots: 4 };
  const rankings = [
    { ranking: ['Lee', 'Kim'], count: 2 },
    { ranking: ['Kim'], count: 1 },
  ];
  const ranked = { rankings, ...none, invalid: 1, ballots: 4 };
  expect(figures(claim({ ...board, contests: [chair] }), [layout([all])], sides)).toEqual({
    ...marked,
    contests: { Chair: ranked },
  });
  const { contests, ...own } = figures(claim({ ...chair, contests: [board] }), [layout([all])], sides);
  expect([own, Object.entries(contests!)]).toEqual([ranked, [['__proto__', marked]]]);
});

it('leaves a ballot that lacks a contest out of its base, unless the layout may only have misnamed it', () => {
  const [long, misnamed] = [
    [...MAYOR, ...LEVY],
    [...MAYOR, ...targets('levy', ['Yes', 'No'])],
  ];
  const sides = [
    side(found(1, long, 'Red', 'Yes'), found(1, MAYOR, 'Red'), refused()),
    side(refused(), found(1, MAYOR, 'Blue'), refused()),
    side(refused(), refused(), found(1, misnamed, 'Red', 'No')),
    { ...side(refused(), refused(), refused()), coded: { result: 'vote', candidate: 'Blue' } } as Side,
  ];
  const blanks = [long, MAYOR, misnamed].map((page) => layout([page], { district: 'north' }));
  expect(figures(claim({ contests: [levy] }), blanks, sides, [claim()])).toEqual({
    ...{ votes: { Red: 2, Blue: 2 }, ...none, ballots: 4 },
    contests: { Levy: { votes: { Yes: 1 }, ...none, disputed: 1, ballots: 2 } },
  });
});

it('sees a missing side and a double feed', () => {
  expect(stack(read(1), read(2), read(1), read(1), read(2), read(2)).misfeed).toMatch(
    /side of sheet 2 is missing/,
  );
  expect(stack(read(1), read(2), read(1))).toMatchObject({ isHalfFed: true, misfeed: null });
  expect(stack(read(1), refused(TWO_SHEETS)).misfeed).toMatch(/Sheet 1 is a double feed/);
});

it('reads a sheet by the one of several layouts that has both its sides, and by neither of two that disagree', () => {
  const sheetOf = (...backs: any[]) =>
    style([layout(), layout()]).sheetOf([side(read(1), read(1)), side(...backs)]);
  expect(sheetOf(refused(), read(2, 'Blue'))).toEqual([{ result: 'vote', candidates: ['Blue'] }]);
  expect(sheetOf(read(2, 'Red'), read(2, 'Blue'))).toMatchObject([{ result: 'disputed' }]);
});

it("takes one side or two by the contests that the box carries, and leaves another district's layout alone", () => {
  const blanks = [layout(), layout([MAYOR])];
  expect([claim(), claim({ contests: [levy] })].map((job) => style(blanks, job).sides)).toEqual([1, 2]);
  expect(style([layout(undefined, { district: 'south' })]).sides).toBe(1);
});

it.each([
  ['no contest of a layout has its candidates', [layout()], { candidates: ['Grey'] }],
  ['several contests of a layout', [layout([LEVY, targets('Dam', ['Yes', 'No'])])], levy],
  ['"Mayor" takes up to 2 votes in the count, but one vote', [layout()], { form: 'marks', marks: 2 }],
  ['"Levy" takes a ranking in the count', [layout()], { contests: [{ ...levy, form: 'ranking' }] }],
  ['"Levy" has none of its candidates', [layout()], { contests: [{ ...levy, candidates: ['For'] }] }],
  ['box b1 carries "Chair", and no --layout has', [layout()], { contests: [chair] }],
  ['box b1 carries "Levy", and no --layout has', [], { contests: [levy] }],
  ['give its layout with --layout', [], chair],
])('refuses to scan, and says: %s', (message, blanks, more) => {
  expect(() => style(blanks, claim(more))).toThrow(message);
});
