import { otherPage } from '../../bench/sheets/other-maker';
import { drawnOn, type Sheet } from '../../bench/sheets/paper';
import { matchTargets } from '../../bench/sheets/real';
import { draftLayout } from '../../libs/ballot/src/layouts/draft';

async function targetsOn(sheet: Sheet) {
  const page = { ...sheet, original: { width: 612, height: 792 }, bitonal: false };
  return (await draftLayout([{ name: 'blank', pages: [page] }])).pages[0].targets;
}

const print = (names: string[]) =>
  otherPage(
    { shape: 'arrow', place: 'after', size: 10, weight: 'bold' },
    'Generated election',
    [{ id: 'Mayor', names }],
    200,
  );

it('finds the gaps in arrows, and none between timing marks', async () => {
  const { sheet, targets } = await print(['Amber', 'Indigo', 'Teal']);
  const marks = [0, 1, 2, 3].map((at) => `<rect x="${70 + 32 * at}" y="20" width="14" height="5"/>`);
  expect(matchTargets(targets, await targetsOn(await drawnOn(sheet, marks.join(''))))).toEqual({
    found: 3,
    extra: 0,
  });
});

it('finds boxes of 25 mm, and ovals in a pale hairline', async () => {
  const boxes = [200, 290].map((y) => ({ x: 400, y, width: 70, height: 70 }));
  const ovals = [200, 230].map((y) => ({ x: 100, y, width: 16, height: 8 }));
  const svg = [...boxes, ...ovals].map(({ x, y, width, height }) => {
    const line = width > height ? 'rx="8" ry="4" stroke="#b0b0b0" stroke-width="0.3"' : 'stroke="black"';
    return `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="none" ${line}/>`;
  });
  const found = await targetsOn(await drawnOn((await print([])).sheet, svg.join('')));
  expect(matchTargets([...boxes, ...ovals], found)).toEqual({ found: 4, extra: 0 });
});
