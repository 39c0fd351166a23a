import { layoutOf, openPdf, PAPER_NAMES, parseLayout, printBallot } from '#ballot';
import { capacityOf } from '../../libs/ballot/src/form';
import { CONTEST } from '../../libs/ballot/src/testing/sheets';

const withNames = (candidates: string[]) => ({ ...CONTEST, candidates });
const lists = (length: number) => Array.from({ length }, (_, at) => `List ${at + 1}`);

async function faultsOf(candidates: string[], summary?: string) {
  const pdf = await printBallot(withNames(candidates), { paper: 'a4', summary });
  return pdf.ok ? '' : pdf.error.map(({ path, message }) => `${path}: ${message}`).join('\n');
}

it('prints Latin, Greek and Cyrillic names and parties in full', async () => {
  const names = [
    'Nguyễn Thị Hương',
    'Ἀθηνᾶ Παπαδοπούλου',
    'Олексій Ґудзь',
    '<img src=x onerror=alert(1)>',
    'W'.repeat(300),
  ];
  const pdf = await printBallot(withNames(names), {
    paper: 'a4',
    parties: new Map([[names[0], 'Harbour List']]),
  });
  if (!pdf.ok) throw new Error(JSON.stringify(pdf.error));
  const document = await openPdf(pdf.value);
  const text = document.getPage(0).getText().replace(/\r\n/g, '');
  for (const expected of [...names, 'Harbour List', 'Town council', 'north'])
    expect(text).toContain(expected);
});

it('names every candidate whose script it cannot print', async () => {
  expect(await faultsOf(['山田', 'Red', 'דוד'])).toMatch(
    /candidate "山田": .*"山", "田".*\ncandidate "דוד": /,
  );
});

it('refuses to cut a name off', async () => {
  expect(await faultsOf([...lists(60), 'Long '.repeat(50)])).toContain('too long for its place');
});

it('says which paper holds more candidates', async () => {
  expect(await faultsOf(lists(64))).toContain('a4 paper holds 63; legal paper holds');
  expect(await faultsOf(lists(500))).toContain('no paper holds that many');
  expect(await faultsOf(lists(500), 'List 7')).toBe('');
});

it('prints no summary for someone who is not standing', async () => {
  expect(await faultsOf(['Red'], 'Blue')).toContain('"Blue" is no candidate');
});

it.each(PAPER_NAMES)('keeps ovals apart and on the page for any number of candidates on %s', (paper) => {
  for (let size = 1; size <= capacityOf(paper); size++) {
    const { targets, page } = layoutOf(withNames(lists(size)), paper);
    const crowded = targets.filter((a) =>
      targets.some((b) => a !== b && Math.hypot(a.x - b.x, a.y - b.y) < 24),
    );
    expect(targets).toHaveLength(size);
    expect([
      ...crowded,
      ...targets.filter(({ x, y }) => x > page.width - 100 || y > page.height - 110),
    ]).toEqual([]);
  }
});

it('reads its layout file back, unless the names were edited', () => {
  const layout = JSON.parse(JSON.stringify(layoutOf(CONTEST, 'letter')));
  expect(parseLayout(layout)).toEqual({ ok: true, value: CONTEST });
  expect(parseLayout({ ...layout, district: 'south' })).toMatchObject({
    ok: false,
    error: [{ path: 'fingerprint' }],
  });
});
