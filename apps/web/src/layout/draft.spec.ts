import type { PageLayout } from '#protocol';
import {
  draftOf,
  faultsOf,
  layoutOf,
  withContest,
  withMoved,
  withNewTarget,
  withoutTargets,
  withRanking,
} from './draft';

const at = (contest: string, candidate: string, x: number, y: number) => ({
  contest,
  candidate,
  x,
  y,
  width: 20,
  height: 10,
});
const LAYOUT: PageLayout = {
  format: 2,
  district: 'north',
  contests: [
    { id: 'A', marks: 1 },
    { id: 'B', marks: 2 },
  ],
  pages: [
    {
      blank: 'front.png',
      ignored: [{ x: 0, y: 0, width: 9, height: 9 }],
      targets: [
        at('A', 'Red', 100, 50),
        at('A', 'Blue', 101, 80),
        at('B', '1', 140, 51),
        at('B', '2', 141, 81),
      ],
    },
  ],
};

it('saves a layout as it was opened', () => {
  expect(layoutOf(draftOf(LAYOUT))).toEqual(LAYOUT);
});

it('makes a ranking of merged columns, and fits a new target into its grid', () => {
  const ranked = withRanking(
    withMoved(draftOf(LAYOUT), ({ contest }) => contest === 1, 0),
    0,
    true,
  );
  const { contests, pages } = layoutOf(withNewTarget(ranked, 0, { x: 180, y: 82, width: 20, height: 10 }));
  expect(contests).toEqual([{ id: 'A', marks: 1 }]);
  expect(pages[0].targets.map(({ candidate, rank }) => `${candidate} ${rank}`)).toEqual([
    'Red 1',
    'Blue 1',
    'Red 2',
    'Blue 2',
    'Blue 3',
  ]);
});

it('names what keeps a layout from being saved', () => {
  const draft = draftOf(LAYOUT);
  expect(faultsOf(draft)).toEqual([]);
  expect(faultsOf(withContest(draft, 1, { id: 'A ' }))).toEqual(['Two contests are named A.']);
  expect(faultsOf(withNewTarget(draft, 0, { x: 99, y: 110, width: 20, height: 10 }))).toEqual([
    'A target of A has no name.',
  ]);
  expect(faultsOf(withoutTargets(draft, () => true))).toEqual(['There is no target yet.']);
});
