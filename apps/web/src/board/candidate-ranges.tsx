import type { ReactElement } from 'react';
import { grouped, leaderOf } from '#election';
import type { ContestStatus } from '#protocol';
import { candidateRanges, fateOf, quorumOf, type Fate } from '#reports';
import { Ranges, WITHDRAWN, type Badge, type Line, type Range } from './ranges';
import type { Palette } from './use-palette';

const SHOWN_AT_FIRST = 10;

const SEAT_BADGES: Readonly<Partial<Record<Fate, Badge>>> = {
  won: ['good', 'Elected'],
  drawn: ['good', 'Elected after a tie'],
  tied: ['warn', 'Tied'],
  lost: ['', 'No seat'],
};

/** A list's seats have bars of their own. */
function badgeOf(contest: ContestStatus, name: string): Badge | undefined {
  const fate = fateOf(contest, name);
  if (!contest.seatRanges) return fate === 'won' ? ['good', 'Wins'] : undefined;
  if (contest.form !== 'marks') return undefined;
  return fate === 'won' && !contest.outcome ? ['good', 'Safe seat'] : SEAT_BADGES[fate];
}

/** What the leader has to pass, where one figure says so. */
function barOf(contest: ContestStatus): Line | null {
  if (contest.seatRanges || contest.form === 'ranking') return null;
  const ranges = candidateRanges(contest).filter((it) => !it.withdrawn);
  const leader = leaderOf(ranges.map((it) => it.atLeast));
  const { needs } = ranges[leader];
  if (needs !== undefined) {
    const goal = (quorumOf(contest)?.state ?? 'met') === 'met' ? 'win' : 'pass the threshold';
    return { at: BigInt(needs), label: `Sure to ${goal} with ${grouped(needs)}` };
  }
  const rival =
    ranges[
      leaderOf(
        ranges.map((it) => it.atMost),
        leader,
      )
    ];
  if (!rival || rival.atMost === rival.atLeast) return null;
  return { at: rival.atMost, label: `To pass: ${grouped(rival.atMost)}, a rival’s best` };
}

function lineOf(contest: ContestStatus): Line | null {
  const [bar, minimum] = [barOf(contest), BigInt(contest.minimum ?? 0)];
  return minimum > (bar?.at ?? 0n) ? { at: minimum, label: `Minimum: ${grouped(minimum)}` } : bar;
}

export function CandidateRanges({
  contest,
  palette,
}: {
  contest: ContestStatus;
  palette: Palette;
}): ReactElement {
  const candidates = candidateRanges(contest);
  const line = lineOf(contest);
  const ranges = candidates.map(({ name, party, pool, pooled, withdrawn, needs, atLeast, atMost }): Range => {
    const at = needs === undefined ? line?.at : BigInt(needs);
    const ownBar = !withdrawn && at !== line?.at && `needs ${grouped(at ?? 0)}`;
    const inPool = pooled !== undefined && `${grouped(pooled)} pooled may be theirs`;
    const note = [party !== name && party, pool && 'pooled names', inPool, ownBar].filter(Boolean).join(', ');
    if (withdrawn) return { name, party, note, atLeast, atMost, badge: WITHDRAWN };
    return { name, party, note, atLeast, atMost, line: at, badge: pool ? undefined : badgeOf(contest, name) };
  });
  // The listed order suggests no leader, so it stays unless some names have to be folded away.
  const first = Math.max(SHOWN_AT_FIRST, contest.form === 'marks' ? contest.seats + 1 : 0);
  if (ranges.length > first) ranges.sort((a, b) => Number(b.atLeast - a.atLeast));
  const valid = contest.valid ?? candidates.reduce((sum, it) => sum + it.atLeast, 0n);
  const ends = [BigInt(valid) + BigInt(contest.left), line?.at ?? 0n, ...candidates.map((it) => it.atMost)];
  const anyPooled = candidates.some((it) => it.pooled !== undefined);
  return (
    <>
      <h3 className="part">{contest.form === 'ranking' ? 'First preferences' : 'Votes'}</h3>
      <Ranges
        ranges={ranges}
        scale={ends[leaderOf(ends)]}
        line={line}
        first={first}
        legend={['Counted', `If every uncounted ${anyPooled ? 'or pooled ' : ''}ballot were theirs`]}
        palette={palette}
      />
    </>
  );
}
