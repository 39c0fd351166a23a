import type { ReactElement } from 'react';
import { grouped } from '#election';
import type { ContestStatus, Status } from '#protocol';
import { awaitingLot, byName } from '#reports';
import { Ranges, WITHDRAWN, type Range } from './ranges';
import type { Palette } from './use-palette';

function provedSeats({ seats }: Status): number {
  return seats.parties.reduce((sum, party) => sum + party.atLeast, 0);
}

/** The seats of the lists in one contest. */
export function ListSeats({ contest, palette }: { contest: ContestStatus; palette: Palette }): ReactElement {
  const ranges = contest.candidates
    .map(({ name, party, withdrawn }): Range => {
      const [atLeast, atMost] = (byName(contest.seatRanges, name) ?? [0, 0]).map(BigInt);
      return {
        name,
        party,
        atLeast,
        atMost,
        badge: withdrawn ? WITHDRAWN : awaitingLot(contest).includes(name) ? ['warn', 'Tied'] : undefined,
      };
    })
    .sort((a, b) => Number(b.atLeast - a.atLeast || b.atMost - a.atMost));
  return (
    <>
      <h3 className="part">Seats</h3>
      <Ranges
        ranges={ranges}
        scale={BigInt(contest.seats)}
        line={null}
        first={Math.max(6, ranges.filter((it) => it.atLeast > 0n).length)}
        legend={['Safe', 'Still possible']}
        palette={palette}
      />
    </>
  );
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
      badge: outcome?.winner === party ? ['good', 'Wins'] : undefined,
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
