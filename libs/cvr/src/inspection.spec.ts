import fc from 'fast-check';
import { figuresOf } from './ballots';
import { figuresOfPart, readBox, type Matching, type RecordBoxes } from './index';
import { WRITERS } from '../../../bench/records/exports';
import { boxesFrom } from './testing/reading';
import {
  boxesOf,
  CANDIDATES,
  choice,
  contest,
  numbered,
  person,
  record,
  report,
  shown,
  snapshot,
  typed,
} from './testing/generated-report';

function answer(
  boxes: RecordBoxes,
  box: string,
  boxBallots: number,
  candidates = CANDIDATES,
  matching: Matching = {},
  district = 'north',
) {
  const read = readBox(boxes, { district, box, boxBallots, candidates }, matching);
  return read.ok ? read.value.ballots.map((it) => (typeof it === 'string' ? it : it[0])) : read.error;
}

const anonymous = (ballots: readonly string[], BatchId?: string) =>
  ballots.map((it) => record(it, { BatchId }));
const mismatch = (note: RegExp) => ({ kind: 'mismatch', note: expect.stringMatching(note) });

describe('which records are a box', () => {
  it('goes by a former id, and closes no box with a bound whose records bear both of its ids', async () => {
    const job = { district: 'north', box: 'Hall', formerIds: ['b1'], boxBallots: 9, most: 9 };
    const read = async (...records: ReturnType<typeof anonymous>) =>
      readBox(await boxesOf({ 'a.xml': report(records) }), { ...job, candidates: CANDIDATES });
    const before = anonymous(['Red', 'Red'], 'b1');
    expect(await read(...before)).toMatchObject({ value: { ballots: [['Red'], ['Red']] } });
    expect(await read(...before, ...anonymous(['Blue'], 'Hall'))).toMatchObject({
      error: { kind: 'missing', note: expect.stringContaining('"b1"') },
    });
  });

  it("goes by batch id, or else by the file's name, though ids start again in each", async () => {
    const boxes = await boxesOf({
      'in/b3.xml': report([
        ...numbered(['Red'], 'b1'),
        ...numbered(['Blue'], '__proto__'),
        ...numbered(['Grün']),
      ]),
    });
    expect(['b1', '__proto__', 'b3', 'b3.xml'].map((it) => answer(boxes, it, 1))).toEqual([
      ['Red'],
      ['Blue'],
      ['Grün'],
      ['Grün'],
    ]);
    expect(answer(boxes, 'b1.xml', 1)).toMatchObject({ kind: 'missing' });
  });

  it('never pads or cuts a box', async () => {
    const boxes = await boxesOf({ 'b1.json': report(anonymous(['Red', 'Red'])) });
    for (const listed of [1, 3])
      expect(answer(boxes, 'b1', listed)).toMatchObject({ kind: 'size', found: 2 });
  });

  it('orders records by their sequence in the batch', async () => {
    const records = [record('Red', { BatchSequenceId: 10 }), record('Blue', { BatchSequenceId: 9 })];
    expect(answer(await boxesOf({ 'b1.xml': report(records) }), 'b1', 2)).toEqual(['Blue', 'Red']);
  });

  it('keeps apart the same id on two devices', async () => {
    const records = ['a', 'b'].map((CreatingDeviceId) => record('Red', { UniqueId: '1', CreatingDeviceId }));
    expect(answer(await boxesOf({ 'b1.xml': report(records) }), 'b1', 2)).toEqual(['Red', 'Red']);
  });

  it('counts sheets without the contest as blank only where the listed size includes them', async () => {
    const other = record('Red', { CVRSnapshot: [snapshot('s', [])] });
    const boxes = await boxesOf({ 'b1.xml': report([record('Red'), other]), 'b2.xml': report([other]) });
    expect([answer(boxes, 'b1', 1), answer(boxes, 'b1', 2)]).toEqual([['Red'], ['Red', 'blank']]);
    expect(answer(boxes, 'b2', 1)).toMatchObject({ kind: 'missing' });
  });
});

describe('repeated exports', () => {
  it.each([
    ['with ids', numbered],
    ['without ids', anonymous],
  ])('count once, %s, in any order and form', async (_, make) => {
    const ballots = fc.array(fc.constantFrom(...CANDIDATES, 'blank', 'invalid'), {
      minLength: 1,
      maxLength: 8,
    });
    const earlier = fc.array(fc.tuple(fc.nat(8), fc.constantFrom('json', 'xml'), fc.boolean()), {
      maxLength: 4,
    });
    const check = async (all: string[], parts: [number, string, boolean][]) => {
      const files = parts.map(([size, form, sameDay], i) => [
        `${i}.${form}`,
        report(make(all.slice(0, size), 'b1'), { day: sameDay ? 2 : 1 }),
      ]);
      const boxes = await boxesOf({
        '2-all.json': report(make(all, 'b1'), { day: 2 }),
        ...Object.fromEntries(files),
      });
      expect(answer(boxes, 'b1', all.length)).toEqual(all);
    };
    await fc.assert(fc.asyncProperty(ballots, earlier, check), { seed: 103, numRuns: 40 });
  });

  it.each([
    ['with ids', numbered],
    ['without ids', anonymous],
  ])('let the later one change a record, %s', async (_, make) => {
    const boxes = await boxesOf({
      'a.json': report(make(['Red', 'Blue'], 'b1'), { day: 2 }),
      'b.json': report(make(['Red', 'disputed'], 'b1')),
    });
    expect(answer(boxes, 'b1', 2)).toEqual(['Red', 'Blue']);
    expect(answer(boxes, 'b1', 3)).toMatchObject({ kind: 'size', found: 2 });
  });

  it('add up where each has other ids', async () => {
    const [first, second] = numbered(['Red', 'Red'], 'b1');
    expect(answer(await boxesOf({ 'a.json': report([first]), 'b.json': report([second]) }), 'b1', 2)).toEqual(
      ['Red', 'Red'],
    );
  });

  it('decide nothing where two of one date differ', async () => {
    const both = (make: typeof anonymous) =>
      boxesOf(
        Object.fromEntries(
          ['Red', 'Blue', 'Blue'].map((it, i) => [`${i}.json`, report(make(['Red', it], 'b1'))]),
        ),
      );
    expect(answer(await both(numbered), 'b1', 2)).toEqual(['Red', 'disputed']);
    expect(answer(await both(anonymous), 'b1', 2)).toMatchObject({
      kind: 'missing',
      note: expect.stringContaining('same date'),
    });
  });

  it.each([
    ['with ids', numbered],
    ['without ids', anonymous],
  ])('under another name are no second box, %s', async (_, make) => {
    const [first, grown] = [
      ['Red', 'Blue'],
      ['Red', 'Blue', 'Grün'],
    ];
    const boxes = await boxesOf({
      'a copy.json': report(make(first)),
      'b1.json': report(make(first)),
      'b2.xml': report(make(grown), { day: 2 }),
      'b3.json': report(make(['Blue', 'Red'])),
    });
    expect([answer(boxes, 'b1', 2), answer(boxes, 'b2', 1), answer(boxes, 'b3', 2)]).toEqual([
      first,
      ['Grün'],
      ['Blue', 'Red'],
    ]);
    expect(answer(boxes, 'a copy', 2)).toMatchObject({
      kind: 'missing',
      note: expect.stringContaining('only repeats'),
    });
    expect(answer(boxes, 'b2', 3)).toEqual(grown);
  });

  it('follow a UUID into another file or batch', async () => {
    const UniqueId = '3f2504e0-4f89-41d3-9a0c-0305e82c3301';
    const files = {
      'b1.json': report([record('disputed', { UniqueId })]),
      'b2.json': report([record('Red', { UniqueId })], { day: 2 }),
    };
    expect([answer(await boxesOf(files), 'b1', 1), answer(await boxesOf(files), 'b2', 1)]).toMatchObject([
      ['Red'],
      { kind: 'missing' },
    ]);
    const moved = await boxesOf({
      ...files,
      'c.json': report([record('Red', { UniqueId, BatchId: 'b3' })], { day: 3 }),
    });
    expect([answer(moved, 'b1', 1), answer(moved, 'b3', 1)]).toMatchObject([{ kind: 'missing' }, ['Red']]);
  });
});

describe('who is who', () => {
  const withPeople = (...people: Record<string, unknown>[]) =>
    boxesOf({
      'b1.xml': report(anonymous(CANDIDATES), {
        election: { Candidate: CANDIDATES.map((it, j) => person(it, people[j])) },
        fields: { Party: [typed('Party', { '@id': 'p', Name: 'Harbour List' })] },
      }),
    });

  it('matches by name whatever the case and spacing, by code and by party', async () => {
    const boxes = await withPeople({ Name: ' ANN  lee' }, { Code: [{ Value: 'C-2' }] }, { PartyId: 'p' });
    const names = ['Ann Lee', 'C-2', 'Harbour List'];
    expect(answer(boxes, 'b1', 3, names)).toEqual(names);
  });

  it('does not guess at a near name, a namesake or a party colleague', async () => {
    expect(answer(await withPeople(), 'b1', 3, ['Red', 'Blue', 'Grun'])).toEqual(
      mismatch(/votes for "Grün".*--candidate/),
    );
    expect(answer(await withPeople({}, { Name: 'Red' }), 'b1', 3)).toEqual(mismatch(/votes for "Red"/));
    const colleagues = await withPeople({}, { PartyId: 'p' }, { PartyId: 'p' });
    expect(answer(colleagues, 'b1', 3, ['Red', 'Harbour List'])).toEqual(mismatch(/"Blue", "Grün"/));
    expect(answer(colleagues, 'b1', 3, ['Red', 'Blue', 'Harbour List'])).toEqual([
      'Red',
      'Blue',
      'Harbour List',
    ]);
  });

  it('takes aliases, several to one name', async () => {
    const aliases = new Map([
      ['blue', 'Others'],
      ['Grün', 'Others'],
    ]);
    expect(answer(await withPeople(), 'b1', 3, ['Red', 'Others'], { aliases })).toEqual([
      'Red',
      'Others',
      'Others',
    ]);
  });

  it('refuses the records of other candidates', async () => {
    expect(answer(await withPeople(), 'b1', 3, ['Yes', 'No'])).toEqual(
      mismatch(/names none of the candidates/),
    );
  });

  it('refuses a contest in which any snapshot has a rank above 1', async () => {
    const first = shown({ CVRContestSelection: [choice('Blue', { Rank: 1 }), choice('Red', { Rank: 2 })] });
    const CVRSnapshot = [snapshot('first', [first]), snapshot('s', [shown('Red')])];
    const boxes = await boxesOf({ 'b1.json': report([record('Red'), record('Red', { CVRSnapshot })]) });
    expect(answer(boxes, 'b1', 2)).toEqual(mismatch(/is ranked/));
  });

  it('refuses a contest that only another file shows to be ranked', async () => {
    const second = record({ CVRContestSelection: [choice('Red', { Rank: 2 })] });
    const boxes = await boxesOf({ 'b1.json': report([record('Red')]), 'b2.xml': report([second]) });
    expect(answer(boxes, 'b1', 1)).toEqual(mismatch(/is ranked/));
  });

  it('counts unallocated marks by the rule only on the flag that it names', async () => {
    const two = ['Red', 'Blue'].map((it) => choice(it, { IsAllocable: 'unknown' }));
    const boxes = await boxesOf({
      'b1.xml': report([record('disputed'), record({ CVRContestSelection: two })]),
    });
    expect(readBox(boxes, { district: 'd', box: 'b1', boxBallots: 2, candidates: CANDIDATES })).toMatchObject(
      {
        value: {
          ballots: ['disputed', 'disputed'],
          remarks: [expect.stringContaining('--count-unallocated')],
        },
      },
    );
    expect(answer(boxes, 'b1', 2, CANDIDATES, { countUnallocated: true })).toEqual(['Red', 'invalid']);
  });

  it('gives a write-in to the candidate it names, else to the pool, else to a person', async () => {
    const written = (Text: string) =>
      record({ CVRContestSelection: [choice('write-in', { CVRWriteIn: { Text } })] });
    const boxes = await boxesOf({ 'b1.json': report([written('red'), written('Redd')]) });
    expect(answer(boxes, 'b1', 2)).toEqual(['Red', 'disputed']);
    expect(answer(boxes, 'b1', 2, ['Red', 'Write-ins'])).toEqual(['Red', 'Write-ins']);
    expect(answer(boxes, 'b1', 2, ['Red', 'Others'], { writeIns: 'Others' })).toEqual(['Red', 'Others']);
  });

  it('does not take a smaller contest because all of its names match', async () => {
    const CVRSnapshot = [snapshot('s', [shown('Red'), shown('Blue', 'clerk')])];
    const Contest = [contest('mayor', CANDIDATES), contest('clerk', ['Red', 'Blue'])];
    const boxes = await boxesOf({
      'b1.json': report([record('Red', { CVRSnapshot })], { election: { Contest } }),
    });
    expect(answer(boxes, 'b1', 1)).toEqual(['Red']);
    expect(answer(boxes, 'b1', 1, ['Red', 'Blue', 'Others'])).toEqual(mismatch(/--contest/));
  });

  it('chooses among contests by candidates, district or option, and otherwise asks', async () => {
    const CVRSnapshot = [snapshot('s', [shown('Red'), shown('Blue', 'clerk'), shown('Grün', 'board')])];
    const Contest = [
      contest('mayor', ['Red', 'Blue']),
      contest('clerk', ['Red', 'Blue']),
      contest('board', ['Grün'], { VotesAllowed: 2 }),
    ];
    const boxes = await boxesOf({
      'b1.json': report([record('Red', { CVRSnapshot })], { election: { Contest } }),
    });
    const pair = ['Red', 'Blue'];
    expect(answer(boxes, 'b1', 1, pair)).toEqual(mismatch(/MAYOR.*CLERK.*--contest/));
    expect(answer(boxes, 'b1', 1, pair, { contest: 'Clerk' })).toEqual(['Blue']);
    expect(answer(boxes, 'b1', 1, pair, {}, 'mayor')).toEqual(['Red']);
    expect(answer(boxes, 'b1', 1, pair, { contest: 'Judge' })).toEqual(mismatch(/no contest "Judge"/));
    expect(answer(boxes, 'b1', 1, ['Grün'])).toEqual(mismatch(/allows 2 votes/));
  });
});

describe('other ballots than one vote', () => {
  const races = [
    { name: 'Mayor', marks: 1, candidates: ['Ash', 'Birch'] },
    { name: 'Council', marks: 2, candidates: ['Elm', 'Fir', 'Oak', 'Write-in'] },
    { name: 'Chair', marks: 1, ranks: 2, candidates: ['A', 'B', 'Write-in'] },
  ];
  const paper = (batch: number, council: string[], chair: string) => ({
    batch,
    races: [[['Ash']], [council], [...chair].map((it) => [it === 'w' ? 'Write-in' : it])],
  });
  const council = { form: 'marks', marks: 2, candidates: ['Elm', 'Fir', 'Oak', 'Write-ins'] };
  const chair = { form: 'ranking', candidates: ['A', 'B'] };
  const first = [
    paper(1, ['Elm', 'Fir'], 'wB'),
    paper(1, ['Elm', 'Write-in'], 'BA'),
    paper(1, ['Elm', 'Fir', 'Oak'], 'w'),
  ];

  async function figures(asked: object, others = ['A', 'A', 'A', 'A', 'A']) {
    const papers = [...first, ...others.map((it) => paper(2, [], it))];
    const boxes = await boxesFrom(WRITERS['Dominion CSV'](races, papers));
    const job: any = { district: 'north', box: '1-1', boxBallots: 3, first: 1, ballots: 3, ...asked };
    const read = readBox(boxes, job);
    return read.ok ? figuresOfPart(read.value, job) : read.error;
  }

  it('are answered for every contest on the paper, and for a part of the box', async () => {
    const contests = [
      { id: 'council', ...council },
      { id: 'known by its candidates', ...chair },
    ];
    expect(await figures({ candidates: ['Ash', 'Birch'], contests })).toMatchObject({
      votes: { Ash: 3 },
      contests: {
        council: { votes: { Elm: 2, Fir: 1, 'Write-ins': 1 }, invalid: 1, ballots: 3 },
        'known by its candidates': { rankings: [{ ranking: ['B'] }, { ranking: ['B', 'A'] }], blank: 1 },
      },
    });
    expect(await figures({ ...chair, first: 2, ballots: 1 })).toMatchObject({
      rankings: [{ ranking: ['B', 'A'], count: 1 }],
      ballots: 1,
    });
  });

  it("dispute a ranked write-in that the other boxes' records make matter", async () => {
    expect(await figures(chair, ['A', 'w', 'w'])).toMatchObject({ disputed: 2, blank: 0 });
  });

  it('dispute a ballot with a write-in that no pool takes', async () => {
    expect(await figures({ ...council, candidates: ['Elm', 'Fir', 'Oak'] })).toMatchObject({
      votes: { Elm: 1, Fir: 1 },
      disputed: 1,
    });
  });

  it('are refused where the export states another form than the count has', async () => {
    expect(await figures({ ...council, marks: 3 })).toEqual(mismatch(/as 3 votes a ballot: it allows 2/));
    expect(await figures({ ...council, form: 'ranking', marks: 1 })).toEqual(mismatch(/as rankings/));
    expect(await figures({ ...chair, contests: [{ id: 'Levy', candidates: ['Yes'] }] })).toEqual(
      mismatch(/"Levy".*--further/),
    );
  });

  it('find a further contest on a card of its own, and never lend it the votes of another', async () => {
    const card = (name: string, id: string) =>
      record('Red', { CVRSnapshot: [snapshot('s', [shown(name, id)])] });
    const Contest = [
      contest('mayor', CANDIDATES),
      contest('levy', ['Red', 'Blue']),
      contest('bond', ['Red', 'Blue']),
    ];
    const cards = [card('Red', 'mayor'), card('Blue', 'levy'), card('Grün', 'mayor')];
    const boxes = await boxesOf({ 'b1.json': report(cards, { election: { Contest } }) });
    const further = (id: string, matching?: Matching) => {
      const contests = [{ id, candidates: ['Red', 'Blue'] }];
      const read = readBox(
        boxes,
        { district: 'mayor', box: 'b1', boxBallots: 2, candidates: CANDIDATES, contests },
        matching,
      );
      return read.ok ? read.value.further[0] : read.error;
    };
    expect(further('levy')).toEqual([['Blue'], null]);
    expect(further('bond')).toMatchObject({ kind: 'missing' });
    expect(further('tax')).toEqual(mismatch(/--further/));
    expect(further('tax', { further: new Map([['tax', 'levy']]) })).toEqual([['Blue'], null]);
  });
});

it('adds up figures under any name', () => {
  const { votes, ...others } = figuresOf(
    [
      [['__proto__'], 2],
      ['blank', 1],
      ['disputed', 1],
    ],
    false,
  );
  expect([Object.entries(votes!), others]).toEqual([
    [['__proto__', 2]],
    { blank: 1, invalid: 0, disputed: 1, ballots: 4 },
  ]);
});
