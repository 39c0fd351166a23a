import { grouped, ruleOf } from '#election';
import type { Checked, ContestStatus } from '#protocol';
import { percent, showStanding } from '../show-status';
import { printable, table } from '../terminal';

const MOST_LINES = 20;

function some(lines: readonly string[]): string {
  const more = lines.length - MOST_LINES;
  return [
    ...lines.slice(0, MOST_LINES),
    ...(more > 0 ? [`… and ${grouped(more)} more; --json has them all`] : []),
  ]
    .map((it) => `  ${printable(it)}`)
    .join('\n');
}

function standingOf(contest: ContestStatus): string {
  const { candidates, tally, seats, seatRanges, form } = contest;
  if (ruleOf(contest).sharesSeats) {
    const safe = Object.values(seatRanges ?? {}).reduce((sum, [atLeast]) => sum + atLeast, 0);
    return `${grouped(safe)} of ${grouped(seats)} seats safe`;
  }
  const [first, second] = candidates
    .map((it) => ({ ...it, votes: BigInt(tally[it.name]) }))
    .sort((a, b) => Number(b.votes - a.votes));
  if (first.votes === 0n) return 'no votes yet';
  const lead = first.votes - (second?.votes ?? 0n);
  const ahead = !second
    ? `${first.name} has ${grouped(lead)}`
    : lead === 0n
      ? `${first.name} and ${second.name} are level`
      : `${first.name} leads ${second.name} by ${grouped(lead)}`;
  const lacks = BigInt(first.needs ?? 0) - first.votes;
  const bar = lacks > 0n ? `; ${first.name} is ${grouped(lacks)} short of a sure win` : '';
  return `${ahead}${form === 'ranking' ? ' in first preferences' : ''}${bar}`;
}

function showOpen({ districts, weighted }: Checked): string[] {
  const open = districts
    .flatMap((it) => [
      it,
      ...(it.contests ?? []).map((further) => ({ ...further, id: `${it.id}, ${further.id}` })),
    ])
    .filter(({ outcome }) => !outcome);
  const lines = open.map(
    (it) =>
      `${it.id}: ${standingOf(it)}, with ${weighted ? 'a weight of ' : ''}up to ${grouped(BigInt(it.left))} still uncounted.`,
  );
  return lines.length > 0 ? [`Open:\n${some(lines)}`] : [];
}

function showNext({ next, state }: Checked): string {
  if (next.length === 0)
    return state === 'finished' ? 'No more boxes are needed.' : 'No box that can be counted would help now.';
  const rows = next
    .slice(0, MOST_LINES)
    .map(({ district, box }, place) => [String(place + 1), district, box]);
  const more = next.length - rows.length;
  const rest = more > 0 ? `\n… and ${grouped(more)} more; --json has them all` : '';
  return `Count next:\n${table(['', 'District', 'Box'], rows)}${rest}`;
}

/** The usual reason is a manifest of electors, whose boxes are seldom full. */
function showUnclosed({ ballots, districts, state }: Checked): string[] {
  return ballots.inspected > 0 && state !== 'finished' && districts.every((it) => it.boxes.inspected === 0)
    ? [
        'Every box could still hold more ballots than its figures cover. If these figures are complete, add --final.',
      ]
    : [];
}

export function showCheck(checked: Checked): string {
  const { name, ballots, waiting, surprising } = checked;
  const odd = surprising.map(({ district, box, what }) => `${district}, ${box}: ${what}`);
  const waits = waiting.map(
    ({ district, box, what }) => `${district}${box === undefined ? '' : `, ${box}`}: ${what}`,
  );
  return [
    `${printable(name)}: ${grouped(ballots.inspected)} of ${grouped(ballots.total)} ballots are counted (${percent(ballots)}).`,
    showStanding(checked),
    ...showOpen(checked),
    ...(waits.length > 0 ? [`Waiting for a decision:\n${some(waits)}`] : []),
    ...(odd.length > 0 ? [`Counted as given, but worth a second look:\n${some(odd)}`] : []),
    showNext(checked),
    ...showUnclosed(checked),
  ].join('\n\n');
}
