import type { ReactElement, ReactNode } from 'react';
import { inWords } from '#election';
import type { AttentionItem, DistrictStatus, Entry } from '#protocol';
import { contestsOf } from '../figures/contest';
import { CountsTable } from '../figures/counts-table';
import { entriesIn } from '../figures/entries';
import { districtPath, electionPath, enrolPath } from '../routes';
import { CommandButtons } from './command-buttons';
import type { Offer } from './offers';

const TITLES: Readonly<Record<AttentionItem['kind'], string>> = {
  difference: 'Entries differ',
  'lone-entry': 'No second entry',
  report: 'A report waits',
  'annulled-report': 'A report for an annulled box',
  disputed: 'Disputed ballots',
  missing: 'Not found',
  size: 'Another size',
  unlisted: 'A name is not listed',
  unconfirmed: 'To be confirmed',
  surprise: 'A surprise',
  'given-back': 'Given back',
  'long-held': 'Held for long',
  split: 'A pool to split',
  reserve: 'The reserve',
  unfilled: 'A lot or run-off',
  'no-station': 'No station',
  'no-coordinator': 'No coordinator',
  failure: 'An error',
};

export function titleOf(item: AttentionItem): string {
  const subject = 'box' in item ? item.box : 'pool' in item ? item.pool : 'site' in item ? item.site : null;
  const title = item.contest === undefined ? TITLES[item.kind] : `${TITLES[item.kind]} in ${item.contest}`;
  return subject === null ? title : `${title}: ${subject}`;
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

interface EntriesProps {
  district: DistrictStatus;
  entries: readonly Entry[];
  ballots: number;
}

/** Side by side. The contests in which two entries agree are only named. */
function Entries({ district, entries, ballots }: EntriesProps): ReactElement {
  const all = entriesIn(contestsOf(district), entries, ballots);
  const agreed = all.filter((it) => it.agree && it.stations.length > 1);
  return (
    <>
      {all
        .filter((it) => !agreed.includes(it))
        .map(({ contest, stations, typed }, place) => (
          <CountsTable
            key={place}
            contest={contest}
            caption={all.length > 1 ? contest.id : undefined}
            columns={typed.map((it, index) => [stations[index], it])}
          />
        ))}
      {agreed.length > 0 && <p>They agree in {inWords(agreed.map((it) => it.contest.id))}.</p>}
    </>
  );
}

interface Props {
  election: string;
  district: DistrictStatus;
  item: AttentionItem;
  offers: readonly Offer[];
  onChoose(offer: Offer): void;
}

export function Item({ election, district, item, offers, onChoose }: Props): ReactElement {
  return (
    <li className="card stack">
      <div>
        <a className="small" href={`#/${districtPath(election, item.district)}`}>
          District {item.district}
        </a>
        <h2>{titleOf(item)}</h2>
        {/* Of a difference, the sentence only reads out the tables. */}
        {item.kind !== 'difference' && <p>{item.what}</p>}
      </div>
      {'note' in item && item.note && <blockquote>{item.note}</blockquote>}
      {'entries' in item && item.entries && (
        <Entries district={district} entries={item.entries} ballots={item.ballots} />
      )}
      <p className="quiet">{item.wayOut}</p>
      <div className="buttons">
        <Elsewhere election={election} item={item} />
        <CommandButtons offers={offers} onChoose={onChoose} />
      </div>
    </li>
  );
}
