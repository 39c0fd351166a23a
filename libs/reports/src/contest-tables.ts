import { grouped, inWords } from '#election';
import type { ContestStatus, RoundStatus } from '#protocol';
import { table, type Block } from './blocks';
import { byName, candidateRanges, isPartial, rangeOf, type Range } from './ranges';

function seatsOf({ seatRanges }: ContestStatus, name: string): string {
  const [atLeast, atMost] = byName(seatRanges, name) ?? [0, 0];
  return atLeast === atMost ? grouped(atLeast) : `${grouped(atLeast)} to ${grouped(atMost)}`;
}

export function votesTable(contest: ContestStatus, room: number): Block {
  const { seatRanges, valid, form } = contest;
  const row = (name: string, { atLeast, atMost }: Range, seats = ''): string[] => [
    name,
    grouped(atLeast),
    grouped(atMost),
    ...(seatRanges ? [seats] : []),
  ];
  const candidates = candidateRanges(contest).sort((a, b) => Number(b.atLeast - a.atLeast));
  const rows = [
    ...candidates.map((it) => {
      const remark = it.pool ? ' (pooled names)' : it.party === it.name ? '' : ` (${it.party})`;
      return row(`${it.name}${remark}${it.withdrawn ? ', withdrawn' : ''}`, it, seatsOf(contest, it.name));
    }),
    ...(valid === undefined ? [] : [row('Valid ballots', rangeOf(contest, valid))]),
    row('Blank', rangeOf(contest, contest.blank)),
    row('Invalid', rangeOf(contest, contest.invalid)),
  ];
  const percent = seatRanges ? 23 : 30;
  const columns = [
    { name: 'Candidate', percent: 40 },
    { name: 'At least', percent, figure: true },
    { name: 'At most', percent, figure: true },
    ...(seatRanges ? [{ name: 'Seats', percent: 14, figure: true }] : []),
  ];
  const extent = isPartial(contest)
    ? 'a partial count in a biased order, so no vote share'
    : 'the full count';
  return table(`${form === 'ranking' ? 'First preferences' : 'Votes'}: ${extent}`, columns, rows, room);
}

function standingIn({ tally }: RoundStatus): string {
  return Object.entries(tally)
    .sort(([, a], [, b]) => Number(BigInt(b) - BigInt(a)))
    .map(([name, votes]) => `${name} ${grouped(votes)}`)
    .join(' · ');
}

/** The last round comes first, so that it is the one on the page when others go to the annex. */
export function roundsTable(contest: ContestStatus, room: number): Block {
  const columns = [
    { name: 'Round', percent: 9, figure: true },
    { name: 'Standing', percent: 49 },
    { name: 'Exhausted', percent: 17, figure: true },
    { name: 'Goes out', percent: 25 },
  ];
  const rows = (contest.rounds ?? []).map((round, place) => [
    String(place + 1),
    standingIn(round),
    grouped(round.exhausted),
    [inWords(round.eliminated), round.tied && '(a tie)'].filter(Boolean).join(' '),
  ]);
  const name = isPartial(contest)
    ? 'Rounds of the ballots counted so far, last first: the rest could change their figures and order'
    : 'Rounds, last first';
  return table(name, columns, rows.reverse(), room);
}
