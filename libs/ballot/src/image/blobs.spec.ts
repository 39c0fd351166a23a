import { blobsOf } from './blobs';

it('joins what touches at a side or a corner, also further down, and nothing across the edge', () => {
  const rows = ['a.a..b', 'a.a..b', '.a...b', '...c..', 'd..cc.'];
  const cells = rows.join('');
  const blobs = blobsOf({ width: 6, height: 5 }, (at) => cells[at] !== '.');
  expect(blobs.map(({ pixels }) => pixels.map((at) => cells[at]).join(''))).toEqual([
    'aaaaa',
    'bbb',
    'ccc',
    'd',
  ]);
  expect(blobs[0]).toMatchObject({ x: 0, y: 0, width: 3, height: 3, area: 5 });
  expect(blobs[2]).toMatchObject({ x: 3, y: 3, width: 2, height: 2, area: 3 });
});
