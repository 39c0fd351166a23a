import { districtProof, grouped, inWords, ruleOf, type Proof, type Trust } from '#election';
import type { Amount, ContestStatus, RoundStatus } from '#protocol';
import { raceOf, standingOf, type ContestSummary } from './contest-summary';

export function amountOf(digits: string, weighted: boolean): Amount {
  return weighted || !Number.isSafeInteger(Number(digits)) ? digits : Number(digits);
}

export function trustInWriteOffs(boxes: number): Trust[] {
  const which = boxes === 1 ? '1 box is' : `${grouped(boxes)} boxes are`;
  const sentence = `It leaves out what was never counted where ${which} written off.`;
  return boxes > 0 ? [{ kind: 'write-off', sentence }] : [];
}

export function trustInAnnulments(boxes = 0): Trust[] {
  const which = boxes === 1 ? '1 box that is' : `${grouped(boxes)} boxes that are`;
  return boxes > 0 ? [{ kind: 'annulled', sentence: `It leaves out ${which} annulled.` }] : [];
}

export function trustInBounds(boxes = 0): Trust[] {
  const which =
    boxes === 1
      ? '1 box to hold no more ballots than its'
      : `${grouped(boxes)} boxes to hold no more ballots than their`;
  return boxes > 0 ? [{ kind: 'bound', sentence: `It trusts ${which} stated most.` }] : [];
}

function withLot(sentence: string, { lot, ranges }: ContestSummary): string {
  if (!lot) return sentence;
  const winners = inWords(lot.winners);
  if (ranges) return `${sentence} The ${lot.method} went to ${winners}.`;
  return sentence.replace(
    /^Nobody wins/,
    () => `${winners} wins by ${lot.method}, since the count has no winner`,
  );
}

/** Adds what supervisors decided to what the figures prove. */
function withDecisions(proof: Proof, summary: ContestSummary): Proof {
  const trusts = [
    ...(proof.trusts ?? []),
    ...trustInWriteOffs(summary.writtenOff),
    ...trustInAnnulments(summary.annulled),
    ...trustInBounds(summary.bounded),
  ];
  return { ...proof, sentence: withLot(proof.sentence, summary), ...(trusts.length > 0 && { trusts }) };
}

export function contestStatus(summary: ContestSummary, weighted: boolean): ContestStatus {
  const {
    id,
    rule,
    base,
    seats,
    marks = 1,
    quorum,
    minimum,
    candidates,
    lot,
    ranges,
    ranked,
    pooled,
    valid,
  } = summary;
  const amount = (digits: string): Amount => amountOf(digits, weighted);
  const byName = <From, To>(values: readonly (From | null)[], to: (value: From) => To): Record<string, To> =>
    Object.fromEntries(
      values.flatMap((value, j) => (value === null ? [] : [[candidates[j].name, to(value)]])),
    );
  const [race, standing] = [raceOf(summary), standingOf(summary)];
  const proof = ranked ? ranked.proof : districtProof(race, standing);
  const needs = ruleOf(race).needs?.(race, standing);
  const rounds = ranked?.rounds.map((round): RoundStatus => ({
    ...round,
    tally: byName(round.tally, amount),
    exhausted: amount(round.exhausted),
    eliminated: round.eliminated.map((j) => candidates[j].name),
  }));
  return {
    id,
    rule,
    form: ruleOf(race).form,
    base,
    seats,
    marks,
    ...(quorum !== undefined && { quorum: amount(quorum) }),
    ...(minimum !== undefined && { minimum: amount(minimum) }),
    outcome: summary.outcome,
    ...(lot && {
      ...(ranges ? { drawn: lot.winners } : { filledBy: lot.winners[0] }),
      filledHow: lot.method,
    }),
    ...(ranges && { seatRanges: byName(ranges, (range) => range) }),
    ...(rounds && { rounds }),
    proof: proof && withDecisions(proof, summary),
    reopened: summary.reopened,
    candidates: candidates.map(({ name, party, pool }, j) => ({
      name,
      party,
      pool,
      ...(summary.withdrawn?.includes(j) && { withdrawn: true as const }),
      ...(needs && { needs: amount(String(needs[j])) }),
      ...(pooled && pooled[j] !== '0' && { pooled: amount(pooled[j]) }),
    })),
    tally: byName(summary.tally, amount),
    ...(valid !== undefined && { valid: amount(valid) }),
    blank: amount(summary.blank),
    invalid: amount(summary.invalid),
    left: amount(summary.left),
  };
}
