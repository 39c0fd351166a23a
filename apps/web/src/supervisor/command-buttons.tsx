import type { ReactNode } from 'react';
import type { Offer } from './offers';

export function CommandButtons({
  offers,
  onChoose,
}: {
  offers: readonly Offer[];
  onChoose(offer: Offer): void;
}): ReactNode {
  return offers.map((offer, index) => (
    <button key={index} type="button" onClick={() => onChoose(offer)}>
      {offer.label}
    </button>
  ));
}
