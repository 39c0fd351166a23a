import { TWO_SHEETS } from '#ballot';
import { styleFor, type Side } from './ballot-style';
import { figuresOf } from './figures';
import { stackOf } from './stack';

const target = (contest: string, candidate: string, more = {}) => ({ contest, candidate, ...more });
const FRONT = [target('Levy', 'Yes'), target('Levy', 'No')];
const BACK = [target('Mayor', 'Red'), target('Mayor', 'Blue'), target('Mayor', 'other', { writeIn: true })];
const layout = (more = {}, marks = 1): any => ({
  layout: {
    contests: [
      { id: 'Levy', marks: 1 },
      { id: 'Mayor', marks },
    ],
    pages: [{ targets: FRONT }, { targets: BACK }],
    ...more,
  },
});
const style = (blanks: any[], candidates = ['Red', 'Blue']) =>
  styleFor({ district: 'north', candidates } as any, { coded: [], blanks }, null as any);

const read = (page: number, ...marked: string[]): any => ({
  result: 'read',
  page,
  findings: [FRONT, BACK][page - 1].map((target) => ({
    target,
    mark: marked.includes(target.candidate) ? { state: 'marked', darkness: 1 } : { state: 'empty' },
  })),
});
const refused = (reason = 'another ballot') => ({ result: 'unreadable', reason });
const side = (...laid: any[]): Side => ({ bitonal: false, laid });
const stack = (...pages: any[]) =>
  stackOf([{ path: '', sides: pages.map((page) => side(page)) }], style([layout()]));

it("counts the district's own contest from sides in either order, and disputes write-ins and foreign pages", () => {
  const { readings, misfeed } = stack(
    ...[read(1, 'Yes', 'No'), read(2, 'Red')],
    ...[read(2, 'Red', 'Blue'), read(1)],
    ...[read(1, 'Yes'), read(2)],
    ...[read(1), read(2, 'other')],
    ...[refused(), read(2, 'Blue')],
  );
  expect([figuresOf(readings), misfeed]).toEqual([
    { votes: { Red: 1 }, invalid: 1, blank: 1, disputed: 2 },
    null,
  ]);
});

it('sees a missing side and a double feed', () => {
  expect(stack(read(1), read(2), read(1), read(1), read(2), read(2)).misfeed).toMatch(
    /side of sheet 2 is missing/,
  );
  expect(stack(read(1), read(2), read(1))).toMatchObject({ isHalfFed: true, misfeed: null });
  expect(stack(read(1), refused(TWO_SHEETS)).misfeed).toMatch(/Sheet 1 is a double feed/);
});

it('reads a sheet by the one of several layouts that has both its sides', () => {
  const sides = [side(read(1), read(1)), side(refused(), read(2, 'Blue'))];
  expect(style([layout(), layout()]).sheetOf(sides)).toEqual({ result: 'vote', candidate: 'Blue' });
});

it("leaves another district's layout alone, and refuses one that it cannot count by", () => {
  expect(style([layout({ district: 'south' })]).sides).toBe(1);
  expect(() => style([layout()], ['Green'])).toThrow('no contest of a layout has its candidates');
  expect(() => style([layout({}, 2)])).toThrow('one vote a ballot');
});
