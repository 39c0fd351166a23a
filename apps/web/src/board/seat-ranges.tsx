import type { ReactElement } from 'react';
import { grouped } from '#election';
import type { Status } from '#protocol';
import { Ranges, type Range } from './ranges';
import type { Palette } from './use-palette';

function provedSeats({ seats }: Status): number {
  return seats.parties.reduce((sum, party) => sum + party.atLeast, 0);
}

export function SeatRanges({ status, palette }: { status: Status; palette: Palette }): ReactElement {
  const { seats, outcome } = status;
  const majority = BigInt(seats.majority);
  const ranges = [...seats.parties]
    .sort((a, b) => b.atLeast - a.atLeast || b.atMost - a.atMost)
    .map(({ party, atLeast, atMost }): Range => ({
      name: party,
      party,
      atLeast: BigInt(atLeast),
      atMost: BigInt(atMost),
      line: majority,
      won: outcome?.winner === party,
    }));
  return (
    <section className="card stack">
      <div className="spread">
        <h2>Seats</h2>
        <span className="quiet">
          {grouped(provedSeats(status))} of {grouped(seats.total)} proved
        </span>
      </div>
      <Ranges
        ranges={ranges}
        scale={BigInt(seats.total)}
        line={{ at: majority, label: `Majority: ${grouped(majority)}` }}
        first={6}
        legend={['Proved', 'Still possible']}
        palette={palette}
      />
      {status.districts.some((it) => !it.outcome) && (
        <p className="quiet small">The order of counting is not random, so the seats so far are no trend.</p>
      )}
    </section>
  );
}
