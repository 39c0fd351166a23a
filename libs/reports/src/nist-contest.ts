import { ruleOf } from '#election';
import type { Amount, ContestStatus, DistrictStatus } from '#protocol';
import { countStatus, facts, named, outcomeWord, trustsOf, typed, type PartyIds } from './nist-parts';
import { byName, candidateRanges, contestsIn, isPartial, quorumOf } from './ranges';
import { awaitingLot, fateOf, safeSeats } from './seats';

/** A contest with its place in the report. */
export interface Placed {
  readonly district: DistrictStatus;
  readonly contest: ContestStatus;
  readonly unit: string;
  /** The end of its id, and the middle of its candidates'. */
  readonly key: string;
}

export function placed(district: DistrictStatus, d: number): Placed[] {
  return contestsIn(district).map((contest, place) => ({
    district,
    contest,
    unit: `unit-${d + 1}`,
    key: place === 0 ? `${d + 1}` : `${d + 1}.${place}`,
  }));
}

function postElectionStatus(contest: ContestStatus, name: string): string | undefined {
  const fate = fateOf(contest, name);
  if (fate === 'won' || fate === 'drawn') return 'winner';
  return fate === 'lost' || contest.filledBy !== undefined ? 'defeated' : undefined;
}

export function candidatesOf({ contest, key }: Placed, parties: PartyIds): object[] {
  return candidateRanges(contest).map(({ name, party, pool, pooled, withdrawn, atLeast, atMost }, j) => {
    const seats = byName(contest.seatRanges, name);
    const status = withdrawn ? 'withdrawn' : postElectionStatus(contest, name);
    return typed('Candidate', {
      '@id': `candidate-${key}-${j + 1}`,
      BallotName: named(name),
      ExternalIdentifier: facts({
        'at-least': atLeast,
        'at-most': atMost,
        pooled,
        'seats-at-least': seats?.[0],
        'seats-at-most': seats?.[1],
        rounds: contest.rounds?.flatMap(({ tally }) => byName(tally, name) ?? []).join(' ') || undefined,
        lot: awaitingLot(contest).includes(name)
          ? 'awaited'
          : contest.drawn?.includes(name)
            ? 'won'
            : undefined,
      }),
      ...(!pool && { PartyId: parties.get(party) }),
      ...(!pool && status && { PostElectionStatus: status }),
    });
  });
}

/** The first round is the first preferences, so they are not given a second time. */
function voteCounts({ contest, unit }: Placed, name: string, counted: bigint): object[] {
  const count = (Type: string, amount: Amount | bigint, more?: object): object =>
    typed('VoteCounts', { GpUnitId: unit, Type, Count: Number(amount), ...more });
  const inRounds = (contest.rounds ?? []).flatMap(({ tally }, place) => {
    const votes = byName(tally, name);
    return votes === undefined ? [] : count('total', votes, { Round: place + 1 });
  });
  const seats = byName(contest.seatRanges, name);
  return [
    ...(inRounds.length > 0 ? inRounds : [count('total', counted)]),
    ...(seats ? [count('seats', seats[0])] : []),
  ];
}

function contestOutcome(contest: ContestStatus): string {
  if (!contest.seatRanges || !contest.outcome) return outcomeWord(contest.outcome);
  if (awaitingLot(contest).length > 0) return 'tied';
  return safeSeats(contest).length > 0 ? 'shared' : 'nobody';
}

export function candidateContest(place: Placed): object {
  const { district, contest, unit, key } = place;
  const { seats, left, blank, invalid, valid, proof, filledBy, filledHow, quorum, minimum, rounds } = contest;
  const isOwn = contest === district;
  return typed('CandidateContest', {
    '@id': `contest-${key}`,
    Name: contest.id,
    ElectionDistrictId: unit,
    VoteVariation: ruleOf(contest).variation,
    VotesAllowed: contest.marks,
    NumberElected: contest.seatRanges ? seats : 1,
    CountStatus: countStatus(isPartial(contest), district.ballots.inspected),
    // The district's boxes need not all carry a further contest.
    ...(isOwn && { SubUnitsReported: district.boxes.inspected, TotalSubUnits: district.boxes.total }),
    ContestSelection: candidateRanges(contest).map(({ name, atLeast, pool }, j) =>
      typed('CandidateSelection', {
        '@id': `selection-${key}-${j + 1}`,
        CandidateIds: [`candidate-${key}-${j + 1}`],
        SequenceOrder: j + 1,
        ...(pool && { IsWriteIn: true }),
        VoteCounts: voteCounts(place, name, atLeast),
      }),
    ),
    OtherCounts: [
      typed('OtherCounts', { GpUnitId: unit, Undervotes: Number(blank), Overvotes: Number(invalid) }),
    ],
    ExternalIdentifier: facts({
      outcome: contestOutcome(contest),
      inequality: proof?.inequality,
      trusts: trustsOf(proof),
      'filled-by': filledBy,
      'filled-how': filledHow,
      seats,
      left,
      blank,
      invalid,
      valid,
      quorum,
      'quorum-state': quorumOf(contest)?.state,
      minimum,
      exhausted: rounds?.map((it) => it.exhausted).join(' ') || undefined,
      'further-contest-of': isOwn ? undefined : district.id,
    }),
  });
}
