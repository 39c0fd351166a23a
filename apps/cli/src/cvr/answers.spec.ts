import type { InspectionJob } from '#protocol';
import { boxesOf, CANDIDATES, record, report } from '../../../../libs/cvr/src/testing/generated-report';
import { Answers } from './answers';

const holding = (...ballots: string[]) => boxesOf({ 'b1.json': report(ballots.map((it) => record(it))) });
const job = (changes: Partial<InspectionJob>): InspectionJob => ({
  id: 'i',
  election: 'e',
  electionName: 'Generated',
  district: 'north',
  box: 'b1',
  first: 1,
  ballots: 3,
  boxBallots: 3,
  candidates: CANDIDATES,
  leaseSeconds: 120,
  ...changes,
});

describe("a records station's answers", () => {
  let said: string[];
  let answers: Answers;
  const votes = (...args: Parameters<Answers['answer']>) => {
    const answer = answers.answer(...args);
    return answer.ok ? answer.value.votes : answer.error.kind;
  };
  beforeEach(() => {
    said = [];
    answers = new Answers({}, (_, remark) => said.push(remark));
  });

  it('cuts pieces by record order, also across an export that changes nothing', async () => {
    expect(votes(await holding('Red', 'Blue', 'Blue'), job({ ballots: 2 }))).toEqual({ Red: 1, Blue: 1 });
    expect(votes(await holding('Red', 'Blue', 'Blue'), job({ first: 3, ballots: 1 }))).toEqual({ Blue: 1 });
    expect(said).toEqual([]);
  });

  it('does not finish a box from an export in another order, until it is asked again', async () => {
    const shuffled = await holding('Blue', 'Blue', 'Red');
    votes(await holding('Red', 'Blue', 'Blue'), job({ ballots: 2 }));
    expect(votes(shuffled, job({ first: 3, ballots: 1 }))).toBe('changed');
    expect(votes(shuffled, job({ ballots: 2 }))).toEqual({ Blue: 2 });
  });

  it('says once that an answered box has changed, and recounts it from the new records', async () => {
    votes(await holding('Red', 'Red', 'disputed'), job({}));
    for (const boxes of [new Map(), await holding('Red', 'Red', 'Blue'), await holding('Red', 'Red', 'Blue')])
      answers.recheckAll(boxes);
    expect(said).toEqual([
      expect.stringContaining('1 ballot is disputed'),
      expect.stringContaining('have it recounted'),
    ]);
    expect(votes(await holding('Red', 'Red', 'Blue'), job({}))).toEqual({ Red: 2, Blue: 1 });
  });

  it('takes any number of records up to a bound, but none short of an exact size that was partly reported', async () => {
    const boxes = await holding('Red', 'Red');
    const asked = [{ most: 3, exact: true as const }, { most: 1, ballots: 1, boxBallots: 1 }, { most: 3 }];
    expect(asked.map((it) => votes(boxes, job(it)))).toEqual(['size', 'size', { Red: 2 }]);
  });

  it('closes no box with a bound while another spelling of its id has records too', async () => {
    const boxes = await boxesOf({
      'a.json': report(['b1', 'B1'].map((BatchId) => record('Red', { BatchId }))),
    });
    expect(votes(boxes, job({ most: 3 }))).toBe('missing');
  });

  it('lets no records answer two boxes of one election', async () => {
    const boxes = await holding('Red', 'Red', 'Red');
    const asked = [{}, { district: 'south' }, { box: 'b1.json' }, { election: 'another' }];
    expect(asked.map((it) => votes(boxes, job(it)))).toEqual([
      { Red: 3 },
      'mismatch',
      'mismatch',
      { Red: 3 },
    ]);
  });
});
