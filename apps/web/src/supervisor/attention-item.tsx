import type { ReactElement, ReactNode } from 'react';
import type { AttentionItem } from '#protocol';
import { countsOf } from '../figures/counts';
import { CountsTable } from '../figures/counts-table';
import { districtPath, electionPath, enrolPath } from '../routes';
import { CommandButtons } from './command-buttons';
import type { Offer } from './offers';

const TITLES: Readonly<Record<AttentionItem['kind'], string>> = {
  difference: 'Entries differ',
  'lone-entry': 'No second entry',
  disputed: 'Disputed ballots',
  missing: 'Not found',
  size: 'Another size',
  unlisted: 'A name is not listed',
  unconfirmed: 'To be confirmed',
  'given-back': 'Given back',
  split: 'A pool to split',
  reserve: 'The reserve',
  unfilled: 'A lot or run-off',
  'no-station': 'No station',
  'no-coordinator': 'No coordinator',
  failure: 'An error',
};

export function titleOf(item: AttentionItem): string {
  const subject = 'box' in item ? item.box : 'pool' in item ? item.pool : 'site' in item ? item.site : null;
  return subject === null ? TITLES[item.kind] : `${TITLES[item.kind]}: ${subject}`;
}

/** The way out that is no command, but lies on another page. */
function Elsewhere({ election, item }: { election: string; item: AttentionItem }): ReactNode {
  if ('site' in item) {
    return (
      <a className="button" href={`#/${enrolPath(item.site)}`}>
        Enrol a station
      </a>
    );
  }
  return (
    (item.kind === 'failure' || item.kind === 'no-coordinator') && (
      <a className="button" href={`#/${electionPath(election)}/controls`}>
        Open the controls
      </a>
    )
  );
}

interface Props {
  election: string;
  item: AttentionItem;
  offers: readonly Offer[];
  onChoose(offer: Offer): void;
}

export function Item({ election, item, offers, onChoose }: Props): ReactElement {
  return (
    <li className="card stack">
      <div>
        <a className="small" href={`#/${districtPath(election, item.district)}`}>
          District {item.district}
        </a>
        <h2>{titleOf(item)}</h2>
        <p>{item.what}</p>
      </div>
      {'note' in item && item.note && <blockquote>{item.note}</blockquote>}
      {'entries' in item && (
        <CountsTable
          candidates={item.candidates}
          columns={item.entries.map((entry) => [entry.station, countsOf(item.candidates, entry)])}
        />
      )}
      <p className="quiet">{item.wayOut}</p>
      <div className="buttons">
        <Elsewhere election={election} item={item} />
        <CommandButtons offers={offers} onChoose={onChoose} />
      </div>
    </li>
  );
}
