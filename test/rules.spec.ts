import { clinch } from './support/cli';
import { newSite, smallElection } from './support/elections';
import { beginNight, joinNight } from './support/night';
import { Service } from './support/service';

let service: Service;
beforeAll(async () => (service = await Service.start()));
afterAll(() => service.stop());

const begin = (sizes: number[], settings?: object, district?: object) =>
  beginNight(service, sizes, settings, district);
const FOUR = ['Ash', 'Birch', 'Cedar', 'Dale'];
const ranked = (...piles: [string, number][]) => ({
  rankings: piles.map(([names, count]) => ({ ranking: names.split('>'), count })),
});
const faults = ({ body }: any) => body.errors.map(({ path, message }: any) => `${path}: ${message}`);

describe('at-large', () => {
  it('shows a safe seat before the last, refuses impossible figures, and has a lot for a tie', async () => {
    const { id, desk, supervise, attention, district } = await begin(
      [10, 3],
      { rule: 'at-large' },
      { seats: 3, marks: 2, candidates: FOUR },
    );
    const job = await desk.take();
    expect(job).toMatchObject({ rule: 'at-large', marks: 2, form: 'marks' });
    expect(faults(await desk.send('result', job, { votes: { Ash: 10, Birch: 9 }, blank: 1 }))).toEqual([
      'votes.Ash: has 10 votes, but there are only 9 valid ballots in "north"',
      'votes: add up to 19, but the 9 valid ballots in "north" have at most 2 each',
    ]);
    await desk.send('result', job, { votes: { Ash: 9, Birch: 3, Cedar: 3, Dale: 3 }, disputed: 1 });
    expect(await district()).toMatchObject({ outcome: null, seatRanges: { Ash: [1, 1], Birch: [0, 1] } });
    expect(faults(await supervise('rule', { box: 'b1', votes: { Ash: 1 } }))).toEqual([
      expect.stringMatching(/^ballots: must be stated/),
    ]);
    await supervise('rule', { box: 'b1', votes: { Ash: 1 }, ballots: 1 });
    await desk.count(() => ({ blank: 3 }));
    expect((await district()).outcome).toEqual({ seats: { Ash: 1 }, tied: ['Birch', 'Cedar', 'Dale'] });
    expect(await attention()).toMatchObject([{ kind: 'unfilled', winners: 2 }]);
    expect((await supervise('fill', { winners: ['Dale', 'Dale'], method: 'lot' })).status).toBe(422);
    await supervise('fill', { winners: ['Dale', 'Birch'], method: 'lot' });
    expect(await service.status(id)).toMatchObject({
      state: 'finished',
      districts: [
        {
          seatRanges: { Birch: [1, 1], Cedar: [0, 0] },
          proof: { sentence: expect.stringMatching(/lot went to Dale and Birch/) },
        },
      ],
    });
  });

  it('says that an empty seat rests on the list of candidates, and reopens when a desk finds another', async () => {
    const { desk, district } = await begin([3, 3], { rule: 'at-large', stopAt: 'full' }, { seats: 3 });
    await desk.count(() => ({ votes: { Red: 3, Blue: 2 } }));
    expect((await district()).proof.trusts).toMatchObject([{ kind: 'candidates' }]);
    await desk.send('problem', await desk.take(), { problem: 'unlisted', name: 'Elm' });
    expect(await district()).toMatchObject({ outcome: null, seatRanges: { Red: [1, 1], Blue: [1, 1] } });
  });

  it('has a pool split if it could take a seat', async () => {
    const candidates = ['Ash', 'Birch', { name: 'Write-ins', pool: true }];
    const { desk, supervise, attention } = await begin([10], { rule: 'at-large' }, { seats: 2, candidates });
    await desk.count(() => ({ votes: { Ash: 5, Birch: 3, 'Write-ins': 12 } }));
    expect(await attention()).toMatchObject([{ kind: 'split' }]);
    const split = (...votes: number[]) =>
      supervise('split', {
        pool: 'Write-ins',
        into: votes.map((votes, j) => ({ name: FOUR[j + 2], votes })),
      });
    expect((await split(12)).status).toBe(422);
    expect((await split(10, 2)).body.outcome).toEqual({ seats: { Ash: 1, Cedar: 1 } });
  });
});

it('a run-off is won on later preferences, shows its rounds, and takes only clean rankings', async () => {
  const { desk, district, exported } = await begin(
    [100, 9],
    { rule: 'instant-runoff' },
    { candidates: FOUR.slice(0, 3) },
  );
  const job = await desk.take();
  expect(
    faults(await desk.send('result', job, { votes: { Ash: 1 }, ...ranked(['Ash>Ash>Elm', 99]) })),
  ).toEqual([
    'votes: "north" is counted by instant-runoff, which takes rankings',
    expect.stringMatching(/^rankings\[0\].ranking\[1\]: "Ash" is ranked twice/),
    expect.stringMatching(/^rankings\[0\].ranking\[2\]: unknown candidate/),
  ]);
  const figures = ranked(['Ash', 42], ['Birch>Ash', 35], ['Cedar>Birch', 20], ['Cedar', 3]);
  await desk.send('result', job, figures);
  expect((await desk.send('result', job, { rankings: figures.rankings.toReversed() })).status).toBe(200);
  expect(await district()).toMatchObject({
    outcome: { winner: 'Birch' },
    tally: { Ash: 42, Birch: 35, Cedar: 23 },
    rounds: [{ eliminated: ['Cedar'] }, { tally: { Ash: 42, Birch: 55 }, exhausted: 3 }],
    // 12 for Cedar would tie it with Birch.
    proof: { inequality: '55 > 42 + 9', voidedBy: '3' },
  });
  expect((await clinch(['verify', await exported()])).code).toBe(0);
});

it.each([
  // By hand, in thousands: the eighth quotient is 100 ÷ 4 under the first, and 80 ÷ 5 under the second.
  ['dhondt', { Ash: 4, Birch: 3, Cedar: 1 }],
  ['sainte-lague', { Ash: 3, Birch: 3, Cedar: 1, Dale: 1 }],
])(
  "%s gives the seats to the largest quotients, and the election's ranges are the sums of the districts'",
  async (rule, seats) => {
    const site = newSite();
    const [district] = smallElection(site, [230_000, 10], {}, { seats: 8, candidates: FOUR }).districts;
    const id = await service.create({
      ...smallElection(site, [], { rule }),
      districts: [district, { ...district, id: 'south' }],
    });
    const { desk } = await joinNight(service, id, site);
    await desk.count(() => ({ votes: { Ash: 100_000, Birch: 80_000, Cedar: 30_000, Dale: 20_000 } }));
    const status = await service.status(id);
    expect(status.districts.map((it: any) => it.outcome)).toEqual([{ seats }, null]);
    expect(status.seats.parties).toContainEqual({ party: 'Birch', atLeast: 3, atMost: 11 });
  },
);

describe('a quorum', () => {
  it('holds a lone candidate to the count, and leaves no lot pending when it is missed', async () => {
    const { id, desk, attention } = await begin([5, 5], {}, { candidates: ['Ash'], quorum: 9 });
    expect((await service.status(id)).outcome).toBeNull();
    await desk.count(() => ({ votes: { Ash: 3 }, blank: 2 }));
    expect(await service.status(id)).toMatchObject({ state: 'finished', proof: { inequality: '3 + 5 < 9' } });
    expect([(await service.status(id)).outcome, await attention()]).toEqual([{ winner: null }, []]);
  });

  it('has to be met before a run-off is recorded', async () => {
    const { id, desk, supervise } = await begin(
      [9, 1],
      { rule: 'majority' },
      { candidates: FOUR, quorum: 10 },
    );
    await desk.count(() => ({ votes: { Ash: 3, Birch: 3, Cedar: 3 } }));
    const fill = async () => (await supervise('fill', { winner: 'Ash', method: 'run-off' })).status;
    expect([await fill(), (await service.status(id)).state]).toEqual([409, 'counting']);
    await desk.count(() => ({ votes: { Dale: 1 } }));
    expect(await fill()).toBe(200);
  });
});

describe('further contests', () => {
  const contests = [
    { id: 'Levy', rule: 'majority', base: 'cast', candidates: ['Yes', 'No'], boxes: ['b1', 'b3', 'b4'] },
    { id: 'Mayor', rule: 'instant-runoff', candidates: FOUR.slice(0, 2) },
  ];
  const mayor = (count: number) => ({ Mayor: ranked(['Ash', count]) });

  it('are counted from one inspection of each box, and only open ones send for more', async () => {
    const { id, desk, district, exported } = await begin([20, 5, 6, 2], {}, { contests });
    const job = await desk.take();
    expect(job.contests).toMatchObject([
      { id: 'Levy', rule: 'majority', marks: 1, candidates: ['Yes', 'No'] },
      { id: 'Mayor' },
    ]);
    const send = (contests: object) => desk.send('result', job, { votes: { Red: 20 }, contests });
    expect(faults(await send(mayor(20)))).toEqual([
      expect.stringMatching(/^contests.Levy: the box carries "Levy"/),
    ]);
    expect((await send({ ...mayor(20), Levy: { votes: { Yes: 3 } } })).body.detail).toMatch(
      /"Levy" add up to 3 ballots, not 20/,
    );
    await send({ ...mayor(20), Levy: { votes: { Yes: 6, No: 3 }, blank: 1, ballots: 10 } });
    expect(await service.status(id)).toMatchObject({
      state: 'counting',
      outcome: { winner: 'Red' },
      districts: [
        { left: 13, contests: [{ id: 'Levy', outcome: null, left: 8 }, { outcome: { winner: 'Ash' } }] },
      ],
    });
    const next = await desk.count(() => ({
      votes: { Blue: 6 },
      contests: { ...mayor(6), Levy: { votes: { Yes: 4, No: 2 } } },
    }));
    expect(next.box).toBe('b3');
    await service.finished(id);
    // The ten ballots without the levy are outside its base.
    expect((await district()).contests[0].proof.inequality).toBe('10 ≥ 10');
    expect((await clinch(['verify', await exported()])).code).toBe(0);
  });

  it("are each ruled on and corrected alone, and leave the election's outcome be", async () => {
    const { id, desk, supervise, attention } = await begin([20, 0, 0, 0], {}, { contests, reserve: 1 });
    await desk.count(() => ({
      votes: { Red: 20 },
      contests: { ...mayor(20), Levy: { votes: { Yes: 9, No: 8 }, disputed: 3 } },
    }));
    expect(await attention()).toMatchObject([
      { kind: 'disputed', contest: 'Levy', candidates: ['Yes', 'No'] },
      { kind: 'reserve' },
    ]);
    expect((await supervise('rule', { box: 'b1', contest: 'Tax', votes: { Yes: 3 } })).status).toBe(422);
    await supervise('rule', { box: 'b1', contest: 'Levy', votes: { Yes: 3 } });
    await supervise('correct', { box: 'b1', contests: { Mayor: ranked(['Birch>Ash', 20]) } });
    const added = await supervise('add-box', { box: { id: 'late', ballots: 9 }, contests: ['Levy'] });
    expect(added.body.contests).toMatchObject([
      { outcome: null, tally: { Yes: 12 }, left: 9 },
      { outcome: { winner: 'Birch' }, left: 0 },
    ]);
    expect(await service.status(id)).toMatchObject({
      state: 'counting',
      outcome: { winner: 'Red' },
      reopened: 0,
    });
    expect((await desk.take()).contests).toMatchObject([{ id: 'Levy' }]);
  });

  it("have a scanner's doubtful sheet read at a desk, contest by contest", async () => {
    const { desk, district } = await begin([1, 0, 0, 0], {}, { contests });
    const job = await desk.take();
    const image = Buffer.from('89504e470d0a1a0a', 'hex').toString('base64');
    for (const contest of ['Levy', 'Mayor'])
      await desk.send('sheets', job, { sheet: 1, contest, reason: 'faint', image });
    await desk.send('result', job, { blank: 1, contests: { Levy: { disputed: 1 }, Mayor: { disputed: 1 } } });
    for (const { id, form, candidates } of (await desk.call('GET', '/v1/sheets')).body) {
      const reading = { result: 'vote', candidates: form === 'ranking' ? candidates.toReversed() : ['No'] };
      expect((await desk.call('POST', `/v1/sheets/${id}/reading`, reading)).status).toBe(200);
    }
    expect((await district()).contests.map((it: any) => it.outcome.winner)).toEqual(['No', 'Birch']);
  });
});

it('refuses terms and strategies that do not fit a rule, naming the contest and those that do', async () => {
  const contests = [
    {
      id: 'Mayor',
      rule: 'instant-runoff',
      minimum: 3,
      boxes: ['b9'],
      candidates: [{ name: 'Others', pool: true }],
    },
  ];
  const document = smallElection('hall', [1], { strategy: 'plurality-adaptive' }, { marks: 2, contests });
  expect(faults(await service.call('POST', '/v1/elections', document))).toEqual([
    'districts[0].marks: plurality, the rule of "north", takes no marks: only at-large does',
    expect.stringMatching(
      /minimum: instant-runoff, the rule of "Mayor", takes no minimum: only plurality, majority and at-large do/,
    ),
    expect.stringMatching(/pool: instant-runoff, the rule of "Mayor", takes no pools/),
    expect.stringMatching(/"Mayor" is on the box "b9"/),
    expect.stringMatching(
      /not instant-runoff; as-listed, cheapest-first and guided fit that, in the contest "Mayor"/,
    ),
  ]);
});
