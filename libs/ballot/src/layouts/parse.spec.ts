import sharp from 'sharp';
import { openLayout, parsePageLayout } from '..';

const target = { contest: 'Council', candidate: 'Red', x: 71, y: 231, width: 29, height: 17 };
const layout = (...targets: object[]) => ({
  format: 2,
  contests: [{ id: 'Council', marks: 2 }],
  pages: [{ blank: 'front.png', targets }],
});

it.each([
  [{ ...layout(target), format: 3 }, 'format: must be one of 2'],
  [layout({ ...target, contest: 'Mayor' }), 'pages[0].targets[0].contest: "Mayor" is none of'],
  [layout({ ...target, writein: true }), 'pages[0].targets[0].writein: unknown field'],
  [layout({ ...target, width: '29' }), 'pages[0].targets[0].width: must be a number'],
  [layout(target, { ...target, candidate: 'Blue', x: 75 }), 'pages[0].targets[1]: lies on the target of Red'],
  [layout(target, { ...target, y: 300, rank: 1 }), 'targets with a rank and targets without one'],
  [layout(), '"Council" has no target'],
])('names the fault of layout %#', (document, fault) => {
  const parsed = parsePageLayout(document);
  expect(parsed.ok || parsed.error.map(({ path, message }) => `${path}: ${message}`).join('\n')).toContain(
    fault,
  );
});

it('names a blank that is absent, is no image, or is too small for its targets', async () => {
  const small = await sharp({ create: { width: 90, height: 90, channels: 3, background: 'white' } })
    .png()
    .toBuffer();
  const parsed: any = parsePageLayout(layout(target));
  const faults = [];
  for (const blank of [undefined, Buffer.from('text'), small]) {
    faults.push(((await openLayout(parsed.value, () => blank)) as any).error[0].message);
  }
  expect(faults).toEqual([
    'front.png: there is no such file',
    expect.stringContaining('not PNG'),
    'lies outside its blank, which is 90 × 90',
  ]);
});
