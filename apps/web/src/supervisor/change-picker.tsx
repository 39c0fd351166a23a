import { useId, useState, type ReactElement } from 'react';
import type { DistrictDetail } from '#protocol';
import { useResource } from '../api/use-resource';
import { Field, Options } from '../ui/form';
import { TroubleNotice } from '../ui/notice';
import { matching } from '../ui/search';
import { CommandButtons } from './command-buttons';
import { amendmentOffers, boxOffers, districtOffers } from './district-offers';
import type { Offer } from './offers';

const SUGGESTED_AT_MOST = 50;

/** Chooses one more change for a step: to a box of the district at `path`, or to the district itself. */
export function ChangePicker({
  path,
  onChoose,
}: {
  path: string;
  onChoose(offer: Offer): void;
}): ReactElement {
  const { value: district, trouble } = useResource<DistrictDetail>(path, 60);
  const [typed, setTyped] = useState('');
  const list = useId();
  const boxes = district?.boxList ?? [];
  const box = boxes.find((it) => it.id === typed) ?? boxes.find((it) => it.id === typed.trim());
  const suggested = matching(boxes, typed, (it) => it.id).slice(0, SUGGESTED_AT_MOST);
  const offers =
    !district || (typed && !box)
      ? []
      : box
        ? boxOffers(district, box)
        : [...districtOffers(district), ...amendmentOffers(district)];
  return (
    <div className="change stack" role="group" aria-label="Another change">
      <Field label="Which box" hint="Leave it empty for a change to the district.">
        <input
          list={list}
          autoFocus
          autoComplete="off"
          value={typed}
          onChange={(event) => setTyped(event.target.value)}
          // Enter would send the step without the change that is being chosen.
          onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}
        />
      </Field>
      <datalist id={list}>
        <Options names={suggested.map((it) => it.id)} />
      </datalist>
      {!district && <TroubleNotice trouble={trouble} />}
      {district && typed && suggested.length === 0 && <p className="quiet">No box matches.</p>}
      <div className="buttons">
        <CommandButtons offers={offers} onChoose={onChoose} />
      </div>
    </div>
  );
}
