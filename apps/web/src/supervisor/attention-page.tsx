import { useState, type ReactElement } from 'react';
import { grouped } from '#election';
import type { AttentionItem, Status } from '#protocol';
import { useResource } from '../api/use-resource';
import { countsOf } from '../figures/counts';
import { CountsTable } from '../figures/counts-table';
import { plural } from '../format';
import { districtPath, electionPath } from '../routes';
import { TroubleNotice } from '../ui/notice';
import { usePaging } from '../ui/use-paging';
import { CommandButtons, CommandDialog } from './command-dialog';
import { itemOffers, type Offer } from './offers';

export function attentionCount({ districts }: Status): number {
  return districts.reduce((sum, district) => sum + district.attention, 0);
}

function describe(item: AttentionItem): [title: string, text: string] {
  switch (item.kind) {
    case 'difference': {
      const range = `${grouped(item.first)} to ${grouped(item.first + item.ballots - 1)}`;
      return [`Entries differ for box ${item.box}`, `Ballots ${range} stay uncounted until this is settled.`];
    }
    case 'disputed':
      return [
        `${plural(item.ballots, 'disputed ballot')} in box ${item.box}`,
        'Proofs treat them as uncounted until you rule.',
      ];
    case 'missing':
      return [
        `Box ${item.box} is not found`,
        `Reported by ${item.by}. It is listed with ${plural(item.ballots, 'ballot')}.`,
      ];
    case 'size':
      return [
        `Box ${item.box} has another size`,
        `${item.by} found ${plural(item.found, 'ballot')}; it is listed with ${grouped(item.ballots)}.`,
      ];
    case 'split':
      return [
        `The pool “${item.pool}” must be split`,
        `Its ${plural(item.votes, 'vote')} could decide the district, and a pool is never declared.`,
      ];
    case 'reserve':
      return [
        'Only the reserve keeps this district open',
        `Every box is counted, and ${plural(item.reserve, 'vote')} may still arrive.`,
      ];
    case 'unfilled':
      return ['Nobody won this district', `A lot or run-off decides among ${item.eligible.join(', ')}.`];
  }
}

function Item({
  election,
  item,
  onChoose,
}: {
  election: string;
  item: AttentionItem;
  onChoose(offer: Offer): void;
}): ReactElement {
  const [title, text] = describe(item);
  return (
    <li className="card stack">
      <div>
        <a className="small" href={`#/${districtPath(election, item.district)}`}>
          District {item.district}
        </a>
        <h2>{title}</h2>
        <p className="quiet">{text}</p>
      </div>
      {'note' in item && item.note && <blockquote>{item.note}</blockquote>}
      {item.kind === 'difference' && (
        <CountsTable
          candidates={item.candidates}
          columns={item.entries.map((entry) => [entry.station, countsOf(item.candidates, entry)])}
        />
      )}
      <div className="buttons">
        <CommandButtons offers={itemOffers(item)} onChoose={onChoose} />
      </div>
    </li>
  );
}

const keyOf = (item: AttentionItem): string =>
  JSON.stringify([item.kind, item.district, 'box' in item && item.box, 'first' in item && item.first]);

export function AttentionPage({ status }: { status: Status }): ReactElement {
  const list = useResource<AttentionItem[]>(
    `${electionPath(status.id)}/attention`,
    5,
    attentionCount(status),
  );
  const [offer, setOffer] = useState<Offer | null>(null);
  const [shown, more] = usePaging(list.value ?? [], 50);
  return (
    <div className="medium stack">
      {!list.value && <TroubleNotice trouble={list.trouble} />}
      {list.value?.length === 0 ? (
        <div className="card empty">
          <h2>Nothing needs you</h2>
          <p>
            Entries that differ, disputed ballots, missing boxes and wrong sizes appear here. To recount or
            correct a box, open its district on the board.
          </p>
        </div>
      ) : (
        <ul className="stack">
          {shown.map((item) => (
            <Item key={keyOf(item)} election={status.id} item={item} onChoose={setOffer} />
          ))}
        </ul>
      )}
      {more}
      {offer && (
        <CommandDialog
          election={status.id}
          offer={offer}
          onDone={list.reload}
          onClose={() => setOffer(null)}
        />
      )}
    </div>
  );
}
