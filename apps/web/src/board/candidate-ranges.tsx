import type { ReactElement } from 'react';
import { grouped, leaderOf } from '#election';
import type { DistrictStatus } from '#protocol';
import { votesOf } from '../format';
import { Ranges, type Range } from './ranges';
import type { Palette } from './use-palette';

const SHOWN_AT_FIRST = 10;

export function CandidateRanges({
  district,
  palette,
}: {
  district: DistrictStatus;
  palette: Palette;
}): ReactElement {
  const { candidates, outcome, blank, invalid, reserve } = district;
  const left = BigInt(district.left);
  const tally = candidates.map(({ name }) => BigInt(votesOf(district.tally, name)));
  const leader = leaderOf(tally);
  const best = candidates.map(({ pooled = 0 }, j) => tally[j] + left + BigInt(pooled));
  const anyPooled = candidates.some((it) => it.pooled !== undefined);
  const rival = leaderOf(best, leader);
  const { needs } = candidates[leader];

  let line: { at: bigint; label: string } | null = null;
  if (needs !== undefined) line = { at: BigInt(needs), label: `Sure to win with ${grouped(needs)}` };
  else if (rival >= 0 && best[rival] > tally[rival]) {
    const at = best[rival];
    line = { at, label: `To pass: ${grouped(at)}, a rival’s best` };
  }

  const ranges = candidates.map((candidate, j): Range => {
    const { name, party, pool, pooled } = candidate;
    const ownBar = candidate.needs !== needs && `needs ${grouped(candidate.needs ?? 0)}`;
    const inPool = pooled !== undefined && `${grouped(pooled)} pooled may be theirs`;
    return {
      name,
      party,
      note: [party !== name && party, pool && 'pooled names', inPool, ownBar].filter(Boolean).join(', '),
      atLeast: tally[j],
      atMost: best[j],
      line: candidate.needs === undefined ? line?.at : BigInt(candidate.needs),
      won: outcome?.winner === name,
    };
  });
  // The listed order suggests no leader, so it stays unless some names have to be folded away.
  if (ranges.length > SHOWN_AT_FIRST) ranges.sort((a, b) => Number(b.atLeast - a.atLeast));
  const possible = tally.reduce((sum, votes) => sum + votes, left);

  return (
    <section className="card stack">
      <h2>Votes</h2>
      <Ranges
        ranges={ranges}
        scale={line && line.at > possible ? line.at : possible}
        line={line}
        first={SHOWN_AT_FIRST}
        legend={['Counted', `If every uncounted ${anyPooled ? 'or pooled ' : ''}ballot were theirs`]}
        palette={palette}
      />
      <dl className="facts">
        {Object.entries({ Uncounted: left, 'of which in reserve': reserve, Blank: blank, Invalid: invalid })
          .filter(([label, amount]) => label !== 'of which in reserve' || BigInt(amount) > 0n)
          .map(([label, amount]) => (
            <div key={label}>
              <dt>{label}</dt>
              <dd>{grouped(amount)}</dd>
            </div>
          ))}
      </dl>
      {left > 0n && (
        <p className="quiet small">
          Boxes are counted in the order that proves the outcome soonest, so the votes so far are no sample of
          the rest. Only the ranges are certain.
        </p>
      )}
    </section>
  );
}
