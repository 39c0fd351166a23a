import { readReports } from '#formats';
import { hasLinePerBox, withoutOpenLine } from './open-line';

describe.each(['utf8', 'utf16le'] as const)('a watched table in %s', (encoding) => {
  const cut = (text: string) => {
    const file = withoutOpenLine({ name: 'night.csv', bytes: Buffer.from(`\ufeff${text}`, encoding) });
    return file && Buffer.from(file.bytes).toString(encoding).slice(1);
  };

  it('is whole if its last line has ended', () => expect(cut('box,Red\r\nb1,250\r\n')).toBeNull());
  it('loses a line that has not', () => expect(cut('box,Red\nb1,250\nb2,25')).toBe('box,Red\nb1,250\n'));
});

it.each([
  ['box,Red,Blue\nb1,70,30\nb2,5,6\n', true],
  ['box,candidate,votes\nb1,Red,70\nb1,Blue,30\nb2,Red,5\n', false],
  ['box,method,Red,Blue\nb1,Absentee,7,3\nb1,Election Day,60,20\nb2,Absentee,5,6\n', false],
  ['candidate,b1,b2\nRed,70,5\nBlue,30,6\n', false],
])('the first lines of %j hold all of their boxes: %s', async (text, isSo) => {
  const candidates = ['Red', 'Blue'].map((name) => ({ name, party: name, pool: false }));
  const boxes = ['b1', 'b2'].map((id) => ({ id, ballots: 100 }));
  const told: any = await readReports(
    { name: 'night.csv', bytes: Buffer.from(text) },
    [{ id: 'north', rule: 'plurality', candidates, boxes }],
    { final: false, hints: { boxesInColumns: text.startsWith('candidate') } },
  );
  expect(told).toMatchObject({ ok: true });
  expect(hasLinePerBox(told.value.mapping)).toBe(isSo);
});
