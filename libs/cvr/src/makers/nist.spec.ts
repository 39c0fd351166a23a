import { readFileSync } from 'node:fs';
import { LIMITS } from '#election';
import fc from 'fast-check';
import { encode } from 'iconv-lite';
import { dataset, describeWithDatasets } from '../../../../test/support/datasets';
import { schemaFaults } from '../../../../test/support/nist-schema';
import { gatherBoxes, isSameElection, readBox, summarise } from '../index';
import { readXml } from '../input/xml';
import {
  boxesOf,
  CANDIDATES,
  encoded,
  numbered,
  record,
  report,
  shown,
  snapshot,
  toXml,
} from '../testing/generated-report';
import { boxesFrom, faultsOf, readingsOf, totalsOf } from '../testing/reading';

const sample = report(numbered(['Red', 'Grün', 'Red', 'blank', 'invalid', 'disputed'], 'b1'));
const FIGURES = [
  { contest: 'MAYOR', ballots: 6, votes: { Red: 2, Grün: 1 }, blank: 1, invalid: 1, disputed: 1 },
];

const contestsIn = async (file: Uint8Array) => summarise(await boxesFrom({ file })).boxes[0].contests;

describe('reading cast vote records', () => {
  describe.each([
    ['JSON', JSON.stringify(sample)],
    ['XML', `\r\n${toXml(sample)}`],
  ])('as %s', (_, text) => {
    it.each([
      ['utf8', false],
      ['utf8', true],
      ['utf16le', true],
      ['utf16be', true],
    ])('in %s, marked: %s', async (encoding, addBOM) => {
      expect(await contestsIn(encode(text, encoding, { addBOM }))).toEqual(FIGURES);
    });
  });

  it('follows the code page that XML declares', async () => {
    const xml = `<?xml version="1.0" encoding="windows-1250"?>${toXml(sample).replaceAll('Grün', 'Dvořák')}`;
    expect((await contestsIn(encode(xml, 'windows-1250')))[0]).toMatchObject({ votes: { Dvořák: 1 } });
  });

  it('takes the current snapshot, wherever it stands', async () => {
    const CVRSnapshot = ['Red', 'Blue', 'Grün'].map((it) => snapshot(it, [shown(it)]));
    const boxes = await boxesOf({
      'b.xml': report([record('Red', { CVRSnapshot, CurrentSnapshotId: 'Blue' })]),
    });
    expect(summarise(boxes).boxes[0].contests[0]).toMatchObject({ ballots: 1, votes: { Blue: 1 } });
  });

  it('names every record that refers to nothing', async () => {
    const lost = { CVRSnapshot: [snapshot('s', [shown('Red', 'clerk')])] };
    const records = [
      record('Red', { CurrentSnapshotId: 'x' }),
      record('Mauve'),
      record('Red', lost),
      record('Red', { ElectionId: 'x' }),
      7,
    ];
    expect(
      (await faultsOf({ file: JSON.stringify(report(records)) }))
        .split('\n')
        .map((it) => it.split(':')[0])
        .sort(),
    ).toEqual([
      'record 1, CurrentSnapshotId',
      'record 2',
      'record 3',
      'record 4, ElectionId',
      'record 5, CurrentSnapshotId',
    ]);
  });

  it.each([
    ['an empty file', ' \n', /is empty/],
    ['a table', 'Batch Name,Number of Ballots\n', /holds no cast vote records/],
    ['an archive', 'PK\x03\x04', /zip archive/],
    ['an election document', '{"rule":"plurality"}', /is JSON, but holds no/],
    ['results in XML', '<ElectionReport/>', /holds <ElectionReport>/],
    ['a file cut short', toXml(sample).slice(0, 900), /line \d+, column \d+: is not well-formed XML/],
    [
      'an id that stands for two lines',
      toXml(sample).replace('"line-Blue"', '"line-Red"'),
      /"line-Red" is repeated/,
    ],
    [
      'entities',
      '<!DOCTYPE a [<!ENTITY b "c">]><CastVoteRecordReport>&b;</CastVoteRecordReport>',
      /never expanded/,
    ],
    ['deep XML', `<CastVoteRecordReport>${'<a>'.repeat(100_000)}`, /nested more than 64/],
    ['deep JSON', `{"CVR":${'['.repeat(100_000)}${']'.repeat(100_000)}}`, /nest/],
    ['an image', '\x89PNG\r\n\0\0', /neither text/],
  ])('refuses %s', async (_, content, message) => {
    expect(await faultsOf({ 'file.json': content })).toMatch(message);
  });

  it('refuses a record past the limit', async () => {
    async function* pieces() {
      yield '<CastVoteRecordReport>';
      yield 'a'.repeat(LIMITS.recordBytes);
    }
    await expect(readXml(pieces(), {})).rejects.toThrow(/longer than the limit/);
  });

  it('takes ids as names where nothing is defined', async () => {
    const file = JSON.stringify({ CVR: [record('Red')] });
    expect((await totalsOf({ file })).mayor.votes).toEqual({ 'line-Red': 1 });
  });

  it("takes what a VotingWorks record leaves out from its export's metadata", async () => {
    const { CVR, ...common } = report(numbered(['Red'], 'f3a9'), {
      fields: { OtherReportType: 'test' },
    }) as any;
    const boxes = await boxesFrom({
      'x/metadata.json': JSON.stringify({
        castVoteRecordReportMetadata: common,
        batchManifest: [{ id: 'f3a9', label: 'Batch 1' }],
      }),
      'x/1/cast-vote-record-report.json': JSON.stringify({ CVR }),
    });
    expect(boxes.get('f3a9')?.records[0].source.test).toBe(true);
    expect(
      readBox(boxes, { district: 'd', box: 'Batch 1', boxBallots: 1, candidates: CANDIDATES }),
    ).toMatchObject({ value: { ballots: [['Red']] } });
  });

  it('needs the metadata only where a record defines nothing', async () => {
    const faults = (it: unknown) => faultsOf({ 'metadata.json': '{', 'b/r.json': JSON.stringify(it) });
    expect(await faults(sample)).not.toMatch(/needs/);
    expect(await faults({ CVR: [record('Red')] })).toMatch(/needs metadata.json/);
  });

  it('tells elections apart by name and code, and by id only for want of those', () => {
    const election = (id: string, name: string | null, ...codes: string[]) => ({ id, name, codes });
    expect(isSameElection(election('a', 'General 2026'), election('b', 'GENERAL  2026', '7'))).toBe(true);
    expect(isSameElection(election('a', 'General 2026', '1'), election('a', 'General 2022', '1'))).toBe(
      false,
    );
    expect(isSameElection(election('a', 'General', '2026'), election('a', 'General', '2022'))).toBe(false);
    expect(isSameElection(election('a', null), election('b', null))).toBe(false);
  });
});

describe('any input gives records that add up, or faults', () => {
  async function check(b1: Uint8Array) {
    const [read] = await readingsOf({ b1 });
    if (read.faults.length > 0) return expect(read.exports).toEqual([]);
    const boxes = gatherBoxes(read.exports);
    for (const { ballots, contests } of summarise(boxes).boxes)
      for (const it of contests) expect(it.ballots).toBeLessThanOrEqual(ballots);
    const reading = readBox(boxes, { district: 'd', box: 'b1', boxBallots: 6, candidates: CANDIDATES });
    expect(reading.ok ? reading.value.ballots.length : 6).toBe(6);
  }

  it('for arbitrary bytes', async () => {
    const starts = fc.constantFrom(
      '',
      '<',
      '{',
      '\ufeff',
      '<CastVoteRecordReport>',
      '<?xml version="1.0" encoding="',
    );
    const files = fc
      .tuple(starts, fc.uint8Array({ maxLength: 200 }))
      .map(([start, rest]) => Buffer.concat([Buffer.from(start), rest]));
    await fc.assert(fc.asyncProperty(files, check), { seed: 103, numRuns: 100 });
  });

  it.each(['a.json', 'a.xml'])('for %s with bytes changed', async (file) => {
    const whole = encoded(file, sample);
    const mutated = fc
      .tuple(fc.nat(whole.length), fc.nat(40), fc.uint8Array({ maxLength: 3 }))
      .map(([at, cut, put]) => Buffer.concat([whole.subarray(0, at), put, whole.subarray(at + cut)]));
    await fc.assert(fc.asyncProperty(mutated, check), { seed: 103, numRuns: 100 });
  });

  it('for any value in any field', async () => {
    let fields = 0;
    JSON.stringify(sample, (_, value) => (fields++, value));
    const mutated = fc.tuple(fc.nat(fields), fc.jsonValue({ maxDepth: 2 })).map(([at, put]) => {
      let place = 0;
      return Buffer.from(JSON.stringify(sample, (_, value) => (place++ === at ? put : value)));
    });
    await fc.assert(fc.asyncProperty(mutated, check), { seed: 103, numRuns: 200 });
  });
});

describeWithDatasets("NIST's examples", () => {
  const example = (n: number) =>
    contestsIn(readFileSync(dataset('nist', `cast-vote-records-example-${n}.xml`)));

  it('reads the first: four votes, an overvote and a write-in that nobody has judged', async () => {
    expect(await example(1)).toEqual([
      { contest: 'C1', ballots: 6, votes: { _C1CN1: 3, _C1CN2: 1 }, blank: 0, invalid: 1, disputed: 1 },
    ]);
  });

  it('reads the second, by its current snapshots', async () => {
    const contests = await example(2);
    const named = (part: string) => contests.find((it) => it.contest.includes(part));
    expect(contests).toHaveLength(25);
    expect(named('Governor')).toMatchObject({ ballots: 1, votes: { 'Write-in': 1 } });
    expect(named('Treasurer')).toMatchObject({ ballots: 1, invalid: 1 });
    expect(named('Congress')).toMatchObject({ ballots: 2, blank: 1, disputed: 1 });
    expect(named('County Council')).toMatchObject({ marks: 3 });
  });

  it('finds the generated records of these tests valid by its schema', () => {
    expect(
      schemaFaults(dataset('nist', 'cast-vote-records.schema.json'), JSON.parse(JSON.stringify(sample))),
    ).toEqual([]);
  });
});
