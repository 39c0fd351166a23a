import { readPastElection } from '.';
import { file, valueOf } from './testing/reading';

const HEADER = 'district,precinct,candidate,party,votes';
const EARLIER = [
  'N,01,Red,L,90',
  'N,01,Blue,R,10',
  'N,01,Gone,X,500',
  'N,02,Red,L,10',
  'N,02,Blue,R,90',
  'S,1,Pink,L,200',
  'S,1,Teal,R,0',
];

async function priors(later: string[], earlier = EARLIER) {
  const past = valueOf(
    await readPastElection({
      results: file([HEADER, ...later]),
      earlier: file([HEADER, ...earlier], 'earlier.csv'),
    }),
  );
  return { ...past, priors: past.document.districts.flatMap(({ boxes }) => boxes.map(({ prior }) => prior)) };
}

const about = (Red: number, Blue: number) => ({ Red: expect.closeTo(Red, 8), Blue: expect.closeTo(Blue, 8) });
const box = (place: string) => [`${place},Red,L,1`, `${place},Blue,R,1`];

describe('priors', () => {
  it("are a precinct's votes plus ten ballots of its district's shares, without dropped candidates", async () => {
    expect((await priors([...box('N,01'), ...box('n,2')])).priors).toEqual([
      about(95 / 110, 15 / 110),
      about(15 / 110, 95 / 110),
    ]);
  });

  it("are the district's shares in a new precinct and the nation's in a new district, and say so", async () => {
    const found = await priors([...box('N,9'), ...box('W,01')]);
    expect(found.priors).toEqual([about(0.5, 0.5), about(0.75, 0.25)]);
    expect(found.notes.join('\n')).toMatch(/1 new precinct .*"N: 9"\n.*1 new district .*"W"/);
  });

  it('follow the party where the name changed, and give a newcomer a small share', async () => {
    const [prior] = (await priors(['N,01,Rose,L,1', 'N,01,Navy,Right,1', 'N,01,New,Q,1'])).priors;
    expect(prior).toEqual({
      Rose: expect.closeTo((0.99 * 95) / 110, 8),
      Navy: expect.closeTo((0.99 * 15) / 110, 8),
      New: 0.01,
    });
  });

  it('do not pass from one independent to another', async () => {
    const [prior] = (await priors(['N,1,Red,L,1', 'N,1,New,Ind,1'], ['N,1,Red,L,10', 'N,1,Old,Ind,90']))
      .priors;
    expect(prior).toEqual({ Red: 0.99, New: 0.01 });
  });

  it('are left out, with a warning, when the elections share no candidate', async () => {
    const found = await priors(['N,01,Yes,,1', 'N,01,No,,1']);
    expect([found.priors, found.warnings]).toEqual([[undefined], [expect.stringContaining('get no priors')]]);
  });

  it('keep the order of boxes that differ by one vote in a hundred million', async () => {
    const earlier = [
      'N,1,Red,L,50000001',
      'N,1,Blue,R,50000000',
      'N,2,Red,L,50000000',
      'N,2,Blue,R,50000000',
    ];
    const [first, second] = (await priors([...box('N,1'), ...box('N,2')], earlier)).priors;
    expect(first!.Red).toBeGreaterThan(second!.Red);
  });
});
