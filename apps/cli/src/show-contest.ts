import { grouped, inWords, ruleOf, type Proof, type Range } from '#election';
import type { ContestStatus, DistrictStatus, RoundStatus } from '#protocol';
import { printable, table } from './terminal';

export function showProof(proof: Proof | null): string | undefined {
  if (!proof) return undefined;
  const unsaid = (proof.trusts ?? []).filter(({ sentence }) => !proof.sentence.includes(sentence));
  return [proof, ...unsaid].map(({ sentence }) => sentence).join(' ');
}

function showRange([atLeast, atMost]: Range): string {
  return atLeast === atMost ? grouped(atLeast) : `${grouped(atLeast)}-${grouped(atMost)}`;
}

/** Who is sure of a seat, the largest first. */
function seatHolders({ seatRanges = {} }: ContestStatus): string {
  const holders = Object.entries(seatRanges)
    .map(([name, [atLeast]]) => ({ name, atLeast }))
    .filter(({ atLeast }) => atLeast > 0)
    .sort((a, b) => b.atLeast - a.atLeast);
  const isOneEach = holders.every(({ atLeast }) => atLeast === 1);
  return holders.map(({ name, atLeast }) => (isOneEach ? name : `${name} ${grouped(atLeast)}`)).join('; ');
}

/** For one cell of a table. */
export function showOutcome(contest: ContestStatus): string {
  const { outcome, filledBy, filledHow, drawn } = contest;
  const holders = seatHolders(contest);
  if (!outcome) return holders === '' ? 'open' : `open; safe: ${holders}`;
  if (!outcome.seats)
    return outcome.winner ?? (filledBy === undefined ? 'nobody' : `${filledBy} (by ${filledHow})`);
  if (drawn) return `${holders} (${inWords(drawn)} by ${filledHow})`;
  const tied = outcome.tied && `tied for the rest: ${inWords(outcome.tied)}`;
  return [holders, tied].filter(Boolean).join('; ') || 'nobody';
}

/** Ranges, never shares: a partial tally is biased on purpose. */
function showTally({ candidates, tally, left, seatRanges, form, marks }: ContestStatus): string {
  const rows = candidates.map(({ name, pool, pooled = 0, withdrawn }) => {
    const least = BigInt(tally[name]);
    const most = least + BigInt(left) * BigInt(pool ? marks : 1) + BigInt(pooled);
    const label = withdrawn ? `${name} (withdrawn)` : name;
    return [label, grouped(least), grouped(most), ...(seatRanges ? [showRange(seatRanges[name])] : [])];
  });
  const least = form === 'ranking' ? 'First preferences, at least' : 'At least';
  return table(['Candidate', least, 'At most', ...(seatRanges ? ['Seats'] : [])], rows);
}

/** A line for each round, since a column for each would not fit a terminal. */
function showRounds(rounds: readonly RoundStatus[], isComplete: boolean): string {
  const rows = rounds.map(({ tally, eliminated, exhausted, tied }, round) => {
    const [first, second] = Object.entries(tally)
      .sort(([, a], [, b]) => Number(BigInt(b) - BigInt(a)))
      .map(([name, votes]) => [name, grouped(votes)]);
    const out = inWords(eliminated) + (tied && eliminated.length > 0 ? ' (one way to break a tie)' : '');
    const passed = eliminated.length > 0 ? grouped(tally[eliminated[0]]) : '';
    return [String(round + 1), ...first, ...(second ?? ['', '']), out, passed, grouped(exhausted)];
  });
  const header = ['Round', 'First', 'Votes', 'Second', 'Votes', 'Goes out', 'Votes', 'Exhausted'];
  const caveat = isComplete ? '' : '\nThese rounds are of the ballots counted, which are no fair sample.';
  return table(header, rows) + caveat;
}

function showContest(contest: ContestStatus): string {
  const { id, rounds = [], left, proof, quorum, minimum, base } = contest;
  const terms = [
    ...(quorum === undefined ? [] : [`The quorum is ${grouped(quorum)} ${base} ballots.`]),
    ...(minimum === undefined ? [] : [`A winner needs at least ${grouped(minimum)} votes.`]),
  ];
  return [
    showTally(contest),
    ...(rounds.length > 0 ? [showRounds(rounds, BigInt(left) === 0n)] : []),
    printable(showProof(proof) ?? [`${id} is not proved yet.`, ...terms].join(' ')),
  ].join('\n\n');
}

export function showDistrict(district: DistrictStatus): string {
  const further = (district.contests ?? []).map(
    (it) => `${printable(it.id)} (${ruleOf(it).title(it)})\n${showContest(it)}`,
  );
  return [showContest(district), ...further].join('\n\n');
}
