import { useState, type ReactElement } from 'react';
import type { AttentionItem, Status } from '#protocol';
import { useResource } from '../api/use-resource';
import { attentionCount, isCountHeldUp } from '../board/held-up';
import { electionPath } from '../routes';
import { TroubleNotice } from '../ui/notice';
import { usePaging } from '../ui/use-paging';
import { Item, titleOf } from './attention-item';
import { CommandButtons } from './command-buttons';
import { CommandDialog } from './command-dialog';
import { confirmAllOffers, itemOffers } from './item-offers';
import type { Offer } from './offers';

const keyOf = (item: AttentionItem): string =>
  JSON.stringify([titleOf(item), item.district, 'first' in item && item.first, item.what]);

function NoItems({ status }: { status: Status }): ReactElement {
  const paused = status.state === 'paused' && !status.prepared;
  return (
    <div className="card empty">
      <h2>{paused ? 'The count is paused' : 'Nothing needs you'}</h2>
      {paused && <a href={`#/${electionPath(status.id)}/controls`}>Resume it under Controls</a>}
      <p>
        Whatever holds the count up appears here with the way out, and so do figures that look mistaken. To
        recount or correct a box, open its district on the board.
      </p>
    </div>
  );
}

export function AttentionPage({ status }: { status: Status }): ReactElement {
  const waiting = attentionCount(status) + (status.surprises?.listed ?? 0);
  const list = useResource<AttentionItem[]>(`${electionPath(status.id)}/attention`, 5, waiting);
  const [offer, setOffer] = useState<Offer | null>(null);
  const items = list.value ?? [];
  const [shown, more] = usePaging(items, 50);
  const districts = new Map(status.districts.map((it) => [it.id, it]));
  const confirmAll = status.official ? [] : confirmAllOffers(items);
  // An empty list that is out of date must not say that all is well.
  const clear = list.value?.length === 0 && !list.trouble && waiting === 0 && !isCountHeldUp(status);
  return (
    <div className="medium stack">
      {shown.length === 0 && <TroubleNotice trouble={list.trouble} />}
      {clear && <NoItems status={status} />}
      {confirmAll.length > 0 && (
        <section className="card stack">
          <div>
            <h2>Boxes counted before a candidate was added</h2>
            <p className="quiet">
              Recount or correct any that may hold votes for the name, and confirm the rest.
            </p>
          </div>
          <div className="buttons">
            <CommandButtons offers={confirmAll} onChoose={setOffer} />
          </div>
        </section>
      )}
      {shown.length > 0 && (
        <ul className="stack">
          {shown.map((item) => {
            const district = districts.get(item.district);
            return (
              district && (
                <Item
                  key={keyOf(item)}
                  election={status.id}
                  district={district}
                  item={item}
                  offers={status.official ? [] : itemOffers(item, district)}
                  onChoose={setOffer}
                />
              )
            );
          })}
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
