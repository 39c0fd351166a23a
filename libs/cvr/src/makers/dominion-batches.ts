import type { Sheet } from './intake';

/** Dominion numbers the batches of each tabulator from 1, and the records of each batch. */
export class DominionBatches {
  /** A batch's number alone, by the box that it is. */
  readonly aliases = new Map<string, string>();
  private readonly firstCards = new Map<string, string>();
  private readonly laterCards = new Map<string, string[]>();

  /** The cards of one ballot can share a record id, and `card` tells them apart. An office may hide the id. */
  place(
    tabulator: string | null,
    number: string | null,
    record: string | null,
    card: string,
  ): Pick<Sheet, 'batch' | 'sequence' | 'id'> {
    const batch = tabulator === null || number === null ? number : `${tabulator}-${number}`;
    if (batch !== null && number !== null && !this.aliases.has(batch)) this.aliases.set(batch, number);
    if (record === null || !/^\d+$/.test(record)) return { batch, sequence: null, id: null };
    const key = `${batch} ${record}`;
    const first = this.firstCards.get(key) ?? card;
    this.firstCards.set(key, first);
    if (first === card) return { batch, sequence: Number(record), id: [record] };
    // Another export numbers the cards anew, so only their order within the record lasts.
    const later = [...new Set(this.laterCards.get(key)).add(card)];
    this.laterCards.set(key, later);
    return { batch, sequence: Number(record), id: [record, later.indexOf(card)] };
  }
}
