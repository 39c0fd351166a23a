import sharp from 'sharp';
import {
  ballotWith,
  drawnOn,
  fill,
  plainPage,
  TARGETS,
  useReader,
} from '../../libs/ballot/src/testing/sheets';

const { read } = useReader();

it('reads the one name on a page from another printer', async () => {
  const page = await plainPage(['Town council', 'District: north', 'Your vote: Alice Moreno']);
  expect(await read(page)).toEqual({ result: 'vote', candidate: 'Alice Moreno' });
});

it('reads an accented name, skewed and upside down', async () => {
  const page = await sharp(await plainPage(['Zoë Müller']))
    .rotate(182, { background: 'white' })
    .jpeg()
    .toBuffer();
  expect(await read(page)).toEqual({ result: 'vote', candidate: 'Zoë Müller' });
});

it('does not take a name beside an empty oval for a vote', async () => {
  const page = await plainPage(
    ['Alice Moreno'],
    '<ellipse cx="80" cy="186" rx="30" ry="17" fill="none" stroke="black" stroke-width="2"/>',
  );
  expect(await read(page)).toMatchObject({ result: 'unreadable' });
});

it.each([
  ['with its marks', 0, 600],
  ['without its oval or marks', 118, 500],
])('does not take one row of a ballot, %s, for a summary', async (_, left, right) => {
  const hole = `M${left} ${TARGETS[0].y - 22}H${right}v58H${left}z`;
  const row = await drawnOn(
    await ballotWith(fill(1)),
    `<path fill="white" fill-rule="evenodd" d="M0 0h600v850h-600z${hole}"/>`,
    'over',
  );
  expect(await read({ ...row, height: 700, data: row.data.subarray(0, 700 * row.width) })).toMatchObject({
    result: 'unreadable',
  });
});

it('says that an empty page may be face down, and does not call it blank', async () => {
  const edgeAndDust = '<path d="M0 0h1240L0 25z"/><circle cx="500" cy="400" r="3"/>';
  expect(await read(await plainPage([], edgeAndDust))).toEqual({
    result: 'unreadable',
    reason: expect.stringContaining('face down'),
  });
});
