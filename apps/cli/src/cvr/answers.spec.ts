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

  it('cuts pieces by record order, also across an export that changes nothing', () => {
    expect(votes(holding('Red', 'Blue', 'Blue'), job({ ballots: 2 }))).toEqual({ Red: 1, Blue: 1 });
    expect(votes(holding('Red', 'Blue', 'Blue'), job({ first: 3, ballots: 1 }))).toEqual({ Blue: 1 });
    expect(said).toEqual([]);
  });

  it('does not finish a box from an export in another order, until it is asked again', () => {
    const shuffled = holding('Blue', 'Blue', 'Red');
    votes(holding('Red', 'Blue', 'Blue'), job({ ballots: 2 }));
    expect(votes(shuffled, job({ first: 3, ballots: 1 }))).toBe('changed');
    expect(votes(shuffled, job({ ballots: 2 }))).toEqual({ Blue: 2 });
  });

  it('says once that an answered box has changed, and recounts it from the new records', () => {
    votes(holding('Red', 'Red', 'disputed'), job({}));
    for (const boxes of [new Map(), holding('Red', 'Red', 'Blue'), holding('Red', 'Red', 'Blue')])
      answers.recheckAll(boxes);
    expect(said).toEqual([expect.stringContaining('have it recounted')]);
    expect(votes(holding('Red', 'Red', 'Blue'), job({}))).toEqual({ Red: 2, Blue: 1 });
  });

  it('lets no records answer two boxes of one election', () => {
    const boxes = holding('Red', 'Red', 'Red');
    const asked = [{}, { district: 'south' }, { box: 'b1.json' }, { election: 'another' }];
    expect(asked.map((it) => votes(boxes, job(it)))).toEqual([
      { Red: 3 },
      'mismatch',
      'mismatch',
      { Red: 3 },
    ]);
  });
});
