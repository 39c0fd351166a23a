import { useState, type CSSProperties, type ReactElement } from 'react';
import { grouped } from '#election';
import type { DistrictStatus, Status } from '#protocol';
import { safeSeats } from '#reports';
import { matching, Search } from '../ui/search';
import { Switch } from '../ui/switch';
import { usePaging } from '../ui/use-paging';
import { isAtWork } from './held-up';
import { DistrictRow, looks, seatStrip, Tile } from './tile';
import type { Palette } from './use-palette';

/** With more, the names would not fit on one screen. */
const NAMED_TILES = 56;
const LARGE_TILES = 240;

const LEGEND = [
  ['won', 'Proved'],
  ['shared', 'Proved; the strip shows safe seats'],
  ['active', 'Being counted'],
  ['open', 'Open'],
  ['held-up', 'Needs attention'],
  ['nobody', 'Nobody wins, or a tie'],
  ['reopened', 'Reopened'],
];

interface Props {
  election: string;
  districts: readonly DistrictStatus[];
  atWork: boolean;
  palette: Palette;
}

/** Plain strings, so that a tile is drawn again only if they change. */
function coloursOf(district: DistrictStatus, palette: Palette): { colour?: string; seats?: string } {
  const { party } = district;
  return { colour: party === null ? undefined : palette.of(party), seats: seatStrip(district, palette) };
}

function Tiles({ election, districts, atWork, palette }: Props): ReactElement {
  const [shown, more] = usePaging(districts, 2000);
  const named = districts.length <= NAMED_TILES;
  const counting = districts.some((district) => looks({ district, atWork })[0] === 'active');
  const unused = [districts[0].seatRanges ? 'won' : 'shared', !counting && 'active'];
  // On a wall nobody scrolls, so the tiles share out a space about 1.7 times as wide as high.
  const wallColumns = Math.ceil(Math.sqrt(shown.length * (named ? 0.8 : 1.7)));
  return (
    <>
      <div
        className={`tiles ${named ? 'named' : districts.length <= LARGE_TILES ? 'large' : 'dense'}`}
        style={{ '--wall-columns': wallColumns } as CSSProperties}
      >
        {shown.map((it) => (
          <Tile
            key={it.id}
            election={election}
            district={it}
            {...coloursOf(it, palette)}
            atWork={atWork}
            named={named}
          />
        ))}
      </div>
      {more}
      <p className="legend">
        {LEGEND.filter(([kind]) => !unused.includes(kind)).map(([kind, label]) => (
          <span key={kind}>
            <i className={`key tile ${kind}`} /> {label}
          </span>
        ))}
      </p>
    </>
  );
}

function List({ election, districts, atWork, palette }: Props): ReactElement {
  const [shown, more] = usePaging(districts, 100);
  return (
    <>
      <table>
        <thead>
          <tr>
            <th>District</th>
            <th>Outcome</th>
            <th className="number wide-only">Seats</th>
            <th className="number wide-only">Ballots counted</th>
          </tr>
        </thead>
        <tbody>
          {shown.map((it) => (
            <DistrictRow
              key={it.id}
              election={election}
              district={it}
              {...coloursOf(it, palette)}
              atWork={atWork}
            />
          ))}
        </tbody>
      </table>
      {more}
    </>
  );
}

export function Districts({ status, palette }: { status: Status; palette: Palette }): ReactElement {
  const [query, setQuery] = useState('');
  const [asList, setAsList] = useState(false);
  const districts = matching(status.districts, query, (it) =>
    [it.id, it.party, ...safeSeats(it).map(({ party }) => party)].join('\n'),
  );
  const View = asList ? List : Tiles;
  return (
    <section className="card stack">
      <div className="spread wrap">
        <h2>
          Districts{' '}
          <small>
            {grouped(status.districts.filter((it) => it.outcome).length)} of{' '}
            {grouped(status.districts.length)} proved
          </small>
        </h2>
        <div className="buttons off-wall">
          <Search label="Find a district" onChange={setQuery} />
          <Switch
            label="View"
            options={[
              [false, 'Tiles'],
              [true, 'List'],
            ]}
            value={asList}
            onChange={setAsList}
          />
        </div>
      </div>
      {districts.length === 0 ? (
        <p className="empty">No district has that in its name.</p>
      ) : (
        <View election={status.id} districts={districts} atWork={isAtWork(status)} palette={palette} />
      )}
    </section>
  );
}
