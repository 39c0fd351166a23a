import type { DistrictStatus, Status } from '#protocol';
import { candidateContest, candidatesOf, placed } from './nist-contest';
import { countStatus, facts, named, outcomeWord, trustsOf, typed, type PartyIds } from './nist-parts';
import { lockSentences } from './proof-page';
import { anyPartial, anyPooled, contestsIn, isPartial } from './ranges';
import { awaitingLot } from './seats';

const SCOPE = 'unit-all';

function isSeated(district: DistrictStatus): boolean {
  if (!district.seatRanges) return district.party !== null;
  return district.outcome !== null && awaitingLot(district).length === 0;
}

function seatsContest(status: Status, parties: PartyIds): object {
  const { outcome, proof, seats, districts } = status;
  const unseated = !districts.every(isSeated);
  return typed('PartyContest', {
    '@id': 'contest-seats',
    Name: 'Seats',
    ElectionDistrictId: SCOPE,
    CountStatus: countStatus(unseated, status.ballots.inspected),
    SubUnitsReported: districts.filter(isSeated).length,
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
  const contests = status.districts.flatMap(contestsIn);
  return [
    status.state === 'cancelled' && 'This count was cancelled.',
    anyPartial(status) &&
      'PARTIAL: each count is a lower bound. Ballots are inspected in an order that is biased on purpose, so the counts give no vote share.',
    contests.some((it) => it.rounds && isPartial(it)) &&
      'Rounds are of the ballots counted so far. After the first they are no bounds: the rest could change their order.',
    status.weighted &&
      'Counts of votes are sums of weight. One above 2^53 is rounded; the identifiers at-least, at-most, blank and invalid hold the exact digits.',
    contests.some(anyPooled) &&
      'Some counted votes are still in a pool: the count of a candidate with the identifier pooled is a lower bound.',
    'Undervotes are blank ballots, and Overvotes are all invalid ones.',
    status.proof?.sentence ?? "The election's outcome is not proved yet.",
    ...lockSentences(status),
  ]
    .filter(Boolean)
    .join(' ');
}

/** A NIST SP 1500-100 version 2 report. `generatedAt` is ISO 8601, with a zone. */
export function nistResults(status: Status, generatedAt: string): object {
  const { districts } = status;
  const contests = districts.flatMap(placed);
  const standing = contests.flatMap((it) => it.contest.candidates.filter(({ pool }) => !pool));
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
    Status: status.official ? 'certified' : anyPartial(status) ? 'unofficial-partial' : 'unofficial-complete',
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
        ExternalIdentifier: facts({
          id: status.id,
          state: status.state,
          'official-hash': status.official?.hash,
        }),
        CountStatus: countStatus(anyPartial(status), status.ballots.inspected),
        BallotCounts: [
          ballotCounts(SCOPE, status.ballots),
          ...districts.map((it, d) => ballotCounts(units[d], it.ballots)),
        ],
        Candidate: contests.flatMap((it) => candidatesOf(it, parties)),
        Contest: [...contests.map(candidateContest), seatsContest(status, parties)],
      }),
    ],
  });
}
