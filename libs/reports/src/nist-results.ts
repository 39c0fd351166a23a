import type { DistrictStatus, Status } from '#protocol';
import { anyPartial, anyPooled, candidateRanges, isPartial } from './ranges';

const SCOPE = 'unit-all';

type PartyIds = ReadonlyMap<string, string>;

function typed(type: string, fields: object): object {
  return { '@type': `ElectionResults.${type}`, ...fields };
}

/** Clinch does not know the language of a name: `und` is the tag for that. */
function named(text: string): object {
  return typed('InternationalizedText', {
    Text: [typed('LanguageString', { Content: text, Language: 'und' })],
  });
}

/** The schema admits no other fields, so what it has no place for goes in as an identifier. */
function facts(values: Readonly<Record<string, string | number | bigint | null | undefined>>): object[] {
  return Object.entries(values)
    .filter(([, value]) => value !== null && value !== undefined)
    .map(([name, value]) =>
      typed('ExternalIdentifier', { Type: 'other', OtherType: name, Value: String(value) }),
    );
}

function countStatus(partial: boolean, inspected: number): object[] {
  const status = !partial ? 'completed' : inspected > 0 ? 'in-process' : 'not-processed';
  return [typed('CountStatus', { Type: 'total', Status: status })];
}

function outcomeWord(outcome: Partial<NonNullable<Status['outcome']>> | null): string {
  if (outcome === null) return 'open';
  return outcome.winner !== null ? 'won' : outcome.pending ? 'pending' : 'nobody';
}

function trustsOf(proof: Status['proof']): string | undefined {
  return proof?.trusts?.map((it) => it.sentence).join(' ');
}

function candidates(district: DistrictStatus, d: number, parties: PartyIds): object[] {
  const seated = district.outcome?.winner ?? district.filledBy;
  return candidateRanges(district).map(({ name, party, pool, pooled, atLeast, atMost }, j) =>
    typed('Candidate', {
      '@id': `candidate-${d + 1}-${j + 1}`,
      BallotName: named(name),
      ExternalIdentifier: facts({ 'at-least': atLeast, 'at-most': atMost, pooled }),
      ...(!pool && { PartyId: parties.get(party) }),
      ...(!pool && seated !== undefined && { PostElectionStatus: name === seated ? 'winner' : 'defeated' }),
    }),
  );
}

function districtContest(status: Status, district: DistrictStatus, d: number): object {
  const unit = `unit-${d + 1}`;
  const { seats, left, blank, invalid, proof, outcome, filledBy, filledHow } = district;
  return typed('CandidateContest', {
    '@id': `contest-${d + 1}`,
    Name: district.id,
    ElectionDistrictId: unit,
    VoteVariation: status.rule,
    VotesAllowed: 1,
    NumberElected: 1,
    CountStatus: countStatus(isPartial(district), district.ballots.inspected),
    SubUnitsReported: district.boxes.inspected,
    TotalSubUnits: district.boxes.total,
    ContestSelection: candidateRanges(district).map(({ atLeast, pool }, j) =>
      typed('CandidateSelection', {
        '@id': `selection-${d + 1}-${j + 1}`,
        CandidateIds: [`candidate-${d + 1}-${j + 1}`],
        SequenceOrder: j + 1,
        ...(pool && { IsWriteIn: true }),
        VoteCounts: [typed('VoteCounts', { GpUnitId: unit, Type: 'total', Count: Number(atLeast) })],
      }),
    ),
    OtherCounts: [
      typed('OtherCounts', { GpUnitId: unit, Undervotes: Number(blank), Overvotes: Number(invalid) }),
    ],
    ExternalIdentifier: facts({
      outcome: outcomeWord(outcome),
      inequality: proof?.inequality,
      trusts: trustsOf(proof),
      'filled-by': filledBy,
      'filled-how': filledHow,
      seats,
      left,
      blank,
      invalid,
    }),
  });
}

function seatsContest(status: Status, parties: PartyIds): object {
  const { outcome, proof, seats, districts } = status;
  const unseated = districts.some((it) => it.party === null);
  return typed('PartyContest', {
    '@id': 'contest-seats',
    Name: 'Seats',
    ElectionDistrictId: SCOPE,
    CountStatus: countStatus(unseated, status.ballots.inspected),
    SubUnitsReported: districts.filter((it) => it.party !== null).length,
    TotalSubUnits: districts.length,
    ContestSelection: seats.parties.map(({ party, atLeast }) =>
      typed('PartySelection', {
        '@id': `seats-${parties.get(party)}`,
        PartyIds: [parties.get(party)],
        VoteCounts: [typed('VoteCounts', { GpUnitId: SCOPE, Type: 'seats', Count: atLeast })],
      }),
    ),
    ExternalIdentifier: facts({
      outcome: outcomeWord(outcome),
      winner: outcome?.winner,
      inequality: proof?.inequality,
      trusts: trustsOf(proof),
      seats: seats.total,
      hash: status.milestones.national?.hash,
    }),
  });
}

function ballotCounts(unit: string, { total, inspected }: Status['ballots']): object {
  const counts = { BallotsCast: total, BallotsOutstanding: total - inspected };
  return typed('BallotCounts', { GpUnitId: unit, Type: 'total', ...counts });
}

function unit(id: string, name: string, kind: string, fields: object = {}): object {
  return typed('ReportingUnit', { '@id': id, Name: named(name), Type: 'other', OtherType: kind, ...fields });
}

function notes(status: Status): string {
  return [
    status.state === 'cancelled' && 'This count was cancelled.',
    anyPartial(status) &&
      'PARTIAL: each count is a lower bound. Ballots are inspected in an order that is biased on purpose, so the counts give no vote share.',
    status.weighted &&
      'Counts of votes are sums of weight. One above 2^53 is rounded; the identifiers at-least, at-most, blank and invalid hold the exact digits.',
    status.districts.some(anyPooled) &&
      'Some counted votes are still in a pool: the count of a candidate with the identifier pooled is a lower bound.',
    'Undervotes are blank ballots, and Overvotes are all invalid ones.',
    status.proof?.sentence ?? "The election's outcome is not proved yet.",
  ]
    .filter(Boolean)
    .join(' ');
}

/** A NIST SP 1500-100 version 2 report. `generatedAt` is ISO 8601, with a zone. */
export function nistResults(status: Status, generatedAt: string): object {
  const { districts } = status;
  const standing = districts.flatMap((it) => it.candidates.filter(({ pool }) => !pool));
  const names = new Set([...standing, ...status.seats.parties].map((it) => it.party));
  const parties = new Map([...names].map((name, p) => [name, `party-${p + 1}`]));
  const units = districts.map((_, d) => `unit-${d + 1}`);
  const day = status.createdAt.slice(0, 10);
  return typed('ElectionReport', {
    Format: 'summary-contest',
    // The schema's pattern has no fractions of a second.
    GeneratedDate: generatedAt.replace(/\.\d+/, ''),
    Issuer: 'Clinch',
    IssuerAbbreviation: 'Clinch',
    VendorApplicationId: 'Clinch',
    SequenceStart: 1,
    SequenceEnd: 1,
    Status: anyPartial(status) ? 'unofficial-partial' : 'unofficial-complete',
    Notes: notes(status),
    GpUnit: [
      unit(SCOPE, status.name, 'election', { ComposingGpUnitIds: units }),
      ...districts.map((it, d) => unit(units[d], it.id, 'district')),
    ],
    Party: [...parties].map(([name, id]) => typed('Party', { '@id': id, Name: named(name) })),
    Election: [
      typed('Election', {
        Name: named(status.name),
        Type: 'other',
        OtherType: 'unstated',
        ElectionScopeId: SCOPE,
        StartDate: day,
        EndDate: day,
        ExternalIdentifier: facts({ id: status.id, state: status.state }),
        CountStatus: countStatus(anyPartial(status), status.ballots.inspected),
        BallotCounts: [
          ballotCounts(SCOPE, status.ballots),
          ...districts.map((it, d) => ballotCounts(units[d], it.ballots)),
        ],
        Candidate: districts.flatMap((it, d) => candidates(it, d, parties)),
        Contest: [...districts.map((it, d) => districtContest(status, it, d)), seatsContest(status, parties)],
      }),
    ],
  });
}
