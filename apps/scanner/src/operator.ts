import { EventEmitter, once } from 'node:events';
import { createInterface, type Interface } from 'node:readline';
import type { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { LIMITS } from '#election';

export type Order =
  | { readonly order: 'go' | 'rescan' | 'missing' | 'back' }
  | { readonly order: 'size'; readonly found: number };

export const ORDERS =
  'At any time, type: rescan · size N (the box really holds N) · missing · back (give the box back)';

function parseOrder(line: string): Order | null {
  const text = line.trim().toLowerCase();
  if (text === '') return { order: 'go' };
  if (text === 'rescan' || text === 'missing' || text === 'back') return { order: text };
  const found = Number(/^size\s+(\d+)$/.exec(text)?.[1]);
  return found <= LIMITS.ballotsPerBox ? { order: 'size', found } : null;
}

/** The person at the scanner. Without `input` the station is unattended: it still speaks, but hears nothing. */
export class Operator extends EventEmitter<{ typed: []; left: [] }> {
  readonly present: boolean;
  private readonly lines: Interface | undefined;
  private orders: Order[] = [];

  constructor(
    readonly say: (text: string) => void,
    input?: Readable,
  ) {
    super();
    this.present = input !== undefined;
    this.lines = input && createInterface({ input, terminal: false });
    this.lines?.on('close', () => this.emit('left'));
    this.lines?.on('line', (line) => {
      const order = parseOrder(line);
      if (!order) return say(ORDERS);
      this.orders.push(order);
      this.emit('typed');
    });
  }

  /** An order that was typed ahead answers a question that was not yet asked. */
  forget(): void {
    this.orders = [];
  }

  /** Waits for an order; with `ms`, only so long. */
  async next(signal: AbortSignal, ms?: number): Promise<Order | undefined> {
    signal.throwIfAborted();
    if (this.orders.length === 0)
      await (ms === undefined ? once(this, 'typed', { signal }) : sleep(ms, null, { signal }));
    return this.orders.shift();
  }

  close(): void {
    this.lines?.close();
  }
}
