import { readFileSync } from 'node:fs';
import { dataset, describeWithDatasets } from '../../../test/support/datasets';
import { figuresOfPart, readBox, summarise, type Reading } from './index';
import { boxesAt } from './testing/reading';
import { runOffWinners, votesFor } from './testing/run-off';

const summaryOf = async (path: string, reading: Reading = {}) =>
  summarise(await boxesAt(dataset('cvr', path)), reading);
const totalOf = async (path: string, contest: string, reading: Reading = {}): Promise<any> =>
  (await summaryOf(path, { contest, ...reading })).totals[0];
const json = (path: string) => JSON.parse(readFileSync(dataset('cvr', path), 'utf8'));

/** Figures as the independent totals write them. */
const flat = ({ votes, blank, invalid, disputed }: any) =>
  Object.fromEntries(
    Object.entries({ ...votes, '(blank)': blank, '(invalid)': invalid, '(disputed)': disputed }).filter(
      ([, it]) => it,
    ),
  );

describeWithDatasets("the makers' real exports", () => {
  it("give Dominion's totals, by tabulator and batch", async () => {
    const { boxes, totals } = await summaryOf('dominion-csv', { contest: 'Presidential Electors' });
    expect(boxes.map((it) => it.ballots)).toEqual([20, 20, 50, 50, 25]);
    expect(totals).toMatchObject([
      { votes: { 'Hillary Clinton / Tim Kaine': 41, 'Donald J. Trump / Michael R. Pence': 21 } },
    ]);
  });

  it("give Alaska's published first round", async () => {
    const { firstPreferences, rankings } = await totalOf('dominion-json', 'U.S. Representative');
    expect(firstPreferences).toEqual({
      'Begich, Nick': 66,
      'Peltola, Mary S.': 45,
      'Howe, John Wayne': 4,
      'Hafner, Eric': 1,
    });
    expect(runOffWinners(rankings)).toEqual(['Begich, Nick']);
  });

  it('take the current block of an adjudicated record, with ids as names', async () => {
    expect(flat(await totalOf('dominion-json-adjudicated', '1'))).toEqual({ 5: 1, '(blank)': 1 });
    expect(flat(await totalOf('dominion-json-adjudicated', '122'))).toEqual({ 9: 1 });
  });

  it.each([
    ['ess-xlsx-ranked', 'For Mayor', 'Mavodones, Nicholas M. Jr.'],
    ['clear-ballot-csv', 'Democratic Primary', 'Amy Klobuchar'],
    ['hart-xml', 'Cedar Park School Board', 'Steve Carlson'],
  ])('elect in %s the published winner', async (path, contest, winner) => {
    const { rankings, disputed } = await totalOf(path, contest);
    expect([runOffWinners(rankings), disputed]).toEqual([[winner], 0]);
  });

  it("give RCTab's winner of a Hart contest at one mark a ballot, though the records allow three", async () => {
    const contest = 'Travis County Officers';
    expect(flat(await totalOf('hart-xml', contest, { marks: 1 }))).toEqual({
      'Michael Gottner': 1,
      '(invalid)': 6,
      '(blank)': 2,
    });
    expect(await totalOf('hart-xml', contest)).toMatchObject({ marks: 3, invalid: 0 });
  });

  it('give that winner to a plurality count with no flag', async () => {
    const boxes = await boxesAt(dataset('cvr', 'hart-xml'));
    const contest = 'Travis County Officers';
    const { boxes: having, totals } = summarise(boxes, { contest });
    const votes = having.flatMap(({ id, contests }) =>
      contests.flatMap(({ ballots }) => {
        const job = { district: contest, box: id, boxBallots: ballots, candidates: totals[0].candidates };
        const { value } = readBox(boxes, job) as any;
        return Object.entries(figuresOfPart(value, { ...job, first: 1, ballots }).votes);
      }),
    );
    expect(votes).toEqual([['Michael Gottner', 1]]);
  });

  it("end Unisyn's run-off in a tie", async () => {
    const { rankings, disputed } = await totalOf(
      'unisyn-cdf-xml/101-RCV-CVT_TEST_3_UNIOVS2103-2.xml',
      'For County Sheriff (1/3)',
    );
    const last = ['Terry Baker', 'Warren Norell'];
    expect(runOffWinners(rankings)).toEqual(expect.arrayContaining(last));
    expect([last.map((it) => votesFor(it, last, rankings)), disputed]).toEqual([[12, 12], 0]);
  });

  it("give Unisyn's totals once unallocated marks are counted", async () => {
    const file = 'unisyn-cdf-xml/797-GEN-OVCS_Sess_3_Combined_UVSOVS22516.xml';
    const single = (await summaryOf(file)).totals.filter((it: any) => it.votes && !it.marks);
    expect(single.reduce((sum, it: any) => sum + it.disputed, 0)).toBe(113);
    const expected = Object.entries<Record<string, number>>(
      json('unisyn-cdf-xml/797-independent-totals.json'),
    );
    const { totals } = await summaryOf(file, { countUnallocated: true });
    for (const [title, counts] of expected) {
      const pooled: Record<string, number> = {};
      // Those totals name each write-in line by its id.
      for (const [id, count] of Object.entries(counts)) {
        const name = id.startsWith('CONS_') ? 'Write-in' : id;
        pooled[name] = (pooled[name] ?? 0) + count;
      }
      expect(flat(totals.find((it) => title.startsWith(`${it.contest} CON_`)))).toEqual(pooled);
    }
  });

  it("give VotingWorks' totals from an export's folder", async () => {
    const boxes = await boxesAt(dataset('cvr', 'votingworks-cdf-json', 'primary-generated'));
    for (const [contest, counts] of Object.entries(
      json('votingworks-cdf-json/primary-independent-totals.json'),
    ))
      expect(flat(summarise(boxes, { contest }).totals[0])).toEqual(counts);
    expect(flat(await totalOf('votingworks-cdf-json/nh-manual', 'Governor'))).toEqual({ 'Write-in': 1 });
  });

  it('are refused where they use selections that they do not define', async () => {
    await expect(summaryOf('rctab-cdf-json')).rejects.toThrow(
      /cs-candidate_a_name_file_1.*cs-candidate_d_name_file_2.*ranked/,
    );
  });
});
