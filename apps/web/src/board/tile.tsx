import { memo, type CSSProperties, type ReactElement } from 'react';
import { grouped } from '#election';
import type { DistrictStatus } from '#protocol';
import { awaitingLot, safeSeats } from '#reports';
import { extent, plural } from '../format';
import { districtPath } from '../routes';
import { Meter } from '../ui/meter';
import { inkOn } from './colours';
import { furtherWaitFor, waitsFor } from './held-up';
import type { Palette } from './use-palette';
import { districtSummary, initials, isReopened } from './wording';

interface Props {
  election: string;
  district: DistrictStatus;
  /** Of the party that has the seats. */
  colour?: string;
  /** Where seats are shared: the safe ones, as a background. */
  seats?: string;
  /** Stations are there to count what is asked for. */
  atWork: boolean;
}

/** The kind of tile, and the sign that tells it apart without colour. */
export function looks({
  district,
  atWork,
}: Pick<Props, 'district' | 'atWork'>): [kind: string, sign: string] {
  const { party, outcome, jobs } = district;
  if (party !== null) return ['won', initials(party)];
  if (outcome && awaitingLot(district).length === 0 && safeSeats(district).length > 0) return ['shared', '✓'];
  if (outcome) return ['nobody', '='];
  if (isReopened(district)) return ['reopened', '!'];
  if (waitsFor(district)) return ['held-up', '…'];
  return [atWork && jobs > 0 ? 'active' : 'open', ''];
}

/** A strip of a district's seats, in which each safe one has its party's colour. */
export function seatStrip(district: DistrictStatus, palette: Palette): string | undefined {
  let filled = 0;
  const stops = safeSeats(district).map(
    ({ party, seats }) => `${palette.of(party)} 0 ${extent((filled += seats), district.seats)}`,
  );
  return stops.length > 0 ? `linear-gradient(to right, ${stops.join(', ')}, var(--rule) 0)` : undefined;
}

/** A tile has the look of the district's own contest, and a further one that is held up adds its outline. */
function classOf(kind: string, { district, seats }: Props): string {
  const isHeldUp = furtherWaitFor(district);
  return ['tile', kind, seats && 'seated', isHeldUp && 'waits'].filter(Boolean).join(' ');
}

function paint({ district: { ballots }, colour, seats }: Props): CSSProperties {
  const counted = extent(ballots.inspected, ballots.total);
  return {
    '--party': colour,
    '--on-party': colour && inkOn(colour),
    '--counted': counted,
    '--seats': seats,
  } as CSSProperties;
}

/** Memoised: an update draws only the districts that changed. */
export const Tile = memo(function Tile(props: Props & { named: boolean }): ReactElement {
  const { election, district, named } = props;
  const [kind, sign] = looks(props);
  const summary = districtSummary(district);
  const label = `${district.id}: ${summary}`;
  return (
    <a
      className={classOf(kind, props)}
      style={paint(props)}
      href={`#/${districtPath(election, district.id)}`}
      title={label}
      aria-label={named ? undefined : label}
      data-sign={named ? undefined : sign}
    >
      {named && (
        <>
          <strong>{district.id}</strong> <span>{summary}</span>
          {district.seats > 1 && <span> {plural(district.seats, 'seat')}</span>}
        </>
      )}
    </a>
  );
});

export const DistrictRow = memo(function DistrictRow(props: Props): ReactElement {
  const { election, district } = props;
  const [kind, sign] = looks(props);
  return (
    <tr>
      <th scope="row">
        <span className="row-name">
          <span className={classOf(kind, props)} style={paint(props)} data-sign={sign} aria-hidden />
          <a href={`#/${districtPath(election, district.id)}`}>{district.id}</a>
        </span>
      </th>
      <td>{districtSummary(district)}</td>
      <td className="number wide-only">{grouped(district.seats)}</td>
      <td className="number wide-only">
        {grouped(district.ballots.inspected)} of {grouped(district.ballots.total)}
        <Meter {...district.ballots} />
      </td>
    </tr>
  );
});
