import { useState, type ReactElement } from 'react';
import { grouped } from '#election';
import type { BoxState, BoxStatus, DistrictDetail } from '#protocol';
import type { Resource } from '../api/use-resource';
import { contestsOf } from '../figures/contest';
import { CountsTable } from '../figures/counts-table';
import { countedIn, unranked } from '../figures/entries';
import { boxSize, plural } from '../format';
import { CommandButtons } from '../supervisor/command-buttons';
import { boxOffers } from '../supervisor/district-offers';
import type { Offer } from '../supervisor/offers';
import { TroubleNotice } from '../ui/notice';
import { matching, Search } from '../ui/search';
import { usePaging } from '../ui/use-paging';

const STATES: Readonly<Record<BoxState, readonly [label: string, tone: string]>> = {
  open: ['Not counted', ''],
  out: ['Asked for', 'info'],
  partial: ['Partly counted', 'info'],
  counted: ['Counted', 'good'],
  'held-up': ['Held up', 'warn'],
  'written-off': ['Written off', 'bad'],
  annulled: ['Annulled', 'bad'],
};

type OnCommand = (offer: Offer) => void;

function Box({
  box,
  district,
  onCommand,
}: {
  box: BoxStatus;
  district: DistrictDetail;
  onCommand?: OnCommand;
}): ReactElement {
  const [label, tone] = STATES[box.state];
  const [open, setOpen] = useState(false);
  const size = boxSize(box.ballots, box.most);
  return (
    <details onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <strong className="grow">{box.id}</strong> <span className="quiet">{size}</span>{' '}
        <span className={`badge ${tone}`}>{label}</span>
      </summary>
      {open && (
        <div className="stack">
          <p className="quiet">
            At site {box.site}.{' '}
            {box.state === 'annulled'
              ? 'Its ballots are out of the count.'
              : `Inspected: ${grouped(box.inspected)} of ${size}.`}
          </p>
          {countedIn(contestsOf(district), box).map(
            ({ contest, typed, hasTotal }, place) =>
              typed && (
                <CountsTable
                  key={place}
                  contest={unranked(contest)}
                  caption={district.contests && contest.id}
                  columns={[[contest.form === 'ranking' ? 'First preferences' : 'Ballots', typed]]}
                  noTotal={!hasTotal}
                />
              ),
          )}
          {onCommand && (
            <div className="buttons">
              <CommandButtons offers={boxOffers(district, box)} onChoose={onCommand} />
            </div>
          )}
        </div>
      )}
    </details>
  );
}

export function BoxList({
  detail,
  onCommand,
}: {
  detail: Resource<DistrictDetail>;
  onCommand?: OnCommand;
}): ReactElement {
  const [query, setQuery] = useState('');
  const [state, setState] = useState('');
  const district = detail.value;
  const inState = (district?.boxList ?? []).filter((box) => state === '' || box.state === state);
  const boxes = matching(inState, query, (box) => box.id);
  const [shown, more] = usePaging(boxes, 25);
  return (
    <section className="card stack">
      <div className="spread wrap">
        <h2>Boxes</h2>
        <div className="buttons off-wall">
          <Search label="Find a box" onChange={setQuery} />
          <select
            className="search"
            aria-label="Which boxes"
            onChange={(event) => setState(event.target.value)}
          >
            <option value="">All</option>
            {Object.entries(STATES).map(([value, [label]]) => (
              <option key={value} value={value}>
                {label}
              </option>
            ))}
          </select>
        </div>
      </div>
      {!district && <TroubleNotice trouble={detail.trouble} />}
      {district?.plan && (
        <p className="quiet">
          Round {district.plan.round} takes {plural(district.plan.boxes.length, 'box', 'boxes')}, beginning
          with {district.plan.boxes.slice(0, 5).join(', ')}.
        </p>
      )}
      {district && (
        <div className="boxes">
          {shown.map((box) => (
            <Box key={box.id} box={box} district={district} onCommand={onCommand} />
          ))}
          {boxes.length === 0 && <p className="empty">No box matches.</p>}
        </div>
      )}
      {more}
    </section>
  );
}
