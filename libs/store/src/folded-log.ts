import { setTimeout as sleep } from 'node:timers/promises';
import { EMPTY_HEAD, follows, formatMisfit, nextLine, type Line } from '#audit';
import type { Draft, Head, Stamp } from '#count';
import type { Clock } from './clock';
import { NoSuchLog, TooFewReplicas, Unavailable, UnreadableStore, whyReadOnly } from './errors';
import type { RedisLog } from './redis-log';
import { Semaphore } from './semaphore';

const PATIENCE_MS = 8_000;
/** A nation's logs at once would leave the process deaf for so long that its calls to Redis time out. */
const FIRST_FOLDS = new Semaphore(4);

export interface Fold<First, State, Event> {
  open(first: Line<First>): State;
  apply(state: State, event: Event, stamp: Stamp & Head): void;
}

/** Runs while the state is current and nothing else touches it. It must not wait for anything. */
export type Work<State, Event, T> = (draft: Draft<State, Event>, head: () => Head) => T;

interface Task<State, Event> {
  readonly writes: boolean;
  readonly work: Work<State, Event, unknown>;
  readonly resolve: (value: unknown) => void;
  readonly reject: (error: unknown) => void;
  tries: number;
}

/**
 * A log with its state kept in memory, so that a call reads only the lines that are new to it.
 * Calls that arrive together share one read and one append. None is answered before its lines are stored.
 */
export class FoldedLog<First extends { readonly format: number }, State, Event extends object> {
  private state: State | null = null;
  private head = EMPTY_HEAD;
  private tasks: Task<State, Event>[] = [];
  private running = false;
  /** A fold that stops where the replicas did, while they are missing. */
  private earlier: { readonly state: State; readonly head: Head } | null = null;
  lastUsed = performance.now();

  constructor(
    private readonly log: RedisLog,
    private readonly clock: Clock,
    private readonly fold: Fold<First, State, Event>,
  ) {}

  read<T>(look: (state: State, head: Head) => T): Promise<T> {
    return this.enqueue(false, (draft, head) => look(draft.count, head()));
  }

  /** For what is announced: it leaves out lines that a failover could lose, while the replicas are missing. */
  async readReplicated<T>(look: (state: State, head: Head) => T): Promise<T> {
    const { value, head } = await this.read((state, head) => ({ value: look(state, head), head }));
    try {
      await this.log.replicated(head);
      this.earlier = null;
      return value;
    } catch (error) {
      if (!(error instanceof TooFewReplicas)) throw error;
      const length = Math.max(1, await this.log.replicatedLength(head));
      const earlier = this.earlier?.head.length === length ? this.earlier : await this.foldOf(length);
      this.earlier = earlier;
      return look(earlier.state, earlier.head);
    }
  }

  /** For a caller that has only just read the log, and need not ask Redis again. */
  async reread<T>(look: (state: State, head: Head) => T): Promise<T> {
    return this.resting ? look(this.resting, this.head) : this.read(look);
  }

  /** `work` may run more than once, if another writer gets in between; only its last run counts. */
  change<T>(work: Work<State, Event, T>): Promise<T> {
    return this.log.hasReplicas ? this.changeReplicated(work) : this.enqueue(true, work);
  }

  /** The state, while no call is using it. */
  get resting(): State | null {
    return this.running ? null : this.state;
  }

  private get title(): string {
    return this.log.name === 'election' ? 'the election' : `district ${this.log.name + 1}`;
  }

  /** It waits outside the batch, so that nobody queues behind it and the state is kept if it fails. */
  private async changeReplicated<T>(work: Work<State, Event, T>): Promise<T> {
    await this.log.expectReplicas();
    const [value, head] = await this.enqueue(true, (draft, head) => [work(draft, head), head()] as const);
    // Also with no new line: a repeated result must not be acknowledged before the first is replicated.
    await this.log.replicated(head);
    return value;
  }

  private async foldOf(length: number): Promise<{ state: State; head: Head }> {
    const copy = new FoldedLog(this.log, this.clock, this.fold);
    for await (const lines of this.log.pages(length)) for (const text of lines) copy.take(text);
    if (copy.state === null) throw new NoSuchLog(`The log of ${this.title} is missing`);
    return { state: copy.state, head: copy.head };
  }

  private enqueue<T>(writes: boolean, work: Work<State, Event, T>): Promise<T> {
    this.lastUsed = performance.now();
    return new Promise<T>((resolve, reject) => {
      this.tasks.push({ writes, work, resolve: resolve as (value: unknown) => void, reject, tries: 0 });
      if (this.running) return;
      this.running = true;
      process.nextTick(() => void this.drain());
    });
  }

  private async drain(): Promise<void> {
    while (this.tasks.length > 0) {
      const batch = this.tasks;
      this.tasks = [];
      try {
        this.tasks = [...(await this.run(batch)), ...this.tasks];
      } catch (error) {
        // The reads go on without the writes that Redis refuses.
        const readsGoOn = whyReadOnly(error) !== undefined && batch.some((task) => task.writes);
        for (const task of batch) if (task.writes || !readsGoOn) task.reject(error);
        if (readsGoOn) this.tasks = [...batch.filter((task) => !task.writes), ...this.tasks];
      }
    }
    this.running = false;
  }

  /** Gives back the tasks that have to run again. */
  private async run(batch: readonly Task<State, Event>[]): Promise<Task<State, Event>[]> {
    const writes = batch.some((task) => task.writes);
    if (this.state === null) await FIRST_FOLDS.run(() => this.catchUp(false));
    const count = await this.catchUp(writes);
    const before = this.head;
    const lines: string[] = [];
    const at = this.clock.stamp();
    const record = (event: Event): void => {
      const { text, head } = nextLine(this.log.name, this.head, at, event);
      // From here the state is ahead of the log, and is trusted again only once the append has succeeded.
      this.state = null;
      this.fold.apply(count, event, { at, ...head });
      this.head = head;
      lines.push(text);
    };
    const values: unknown[] = [];
    for (const task of batch) {
      try {
        values.push(task.work({ count, record }, () => this.head));
      } catch (error) {
        task.reject(error);
        if (writes) await this.log.write(before, []);
        return batch.filter((other) => other !== task);
      }
    }
    if (writes && !(await this.log.write(before, lines))) {
      if (batch.some((task) => ++task.tries > 3))
        throw new Unavailable('Other writers keep changing the log.');
      return [...batch];
    }
    this.state = count;
    batch.forEach((task, place) => task.resolve(values[place]));
    return [];
  }

  private async catchUp(toWrite: boolean): Promise<State> {
    let busySince: number | null = null;
    for (;;) {
      if (this.state === null) this.head = EMPTY_HEAD;
      // A first fold can take longer than a turn, so it is made before asking for one.
      const asksTurn = toWrite && this.state !== null;
      const { status, lines } = await this.log.after(this.head, asksTurn);
      if (status === 'diverged') this.state = null;
      for (const text of lines) this.take(text);
      if (status === 'current') {
        if (this.state === null) throw new NoSuchLog(`The log of ${this.title} is missing`);
        if (asksTurn === toWrite) return this.state;
      } else if (status === 'busy') {
        busySince ??= performance.now();
        if (performance.now() - busySince > PATIENCE_MS)
          throw new Unavailable('Another writer keeps the log.');
        await sleep(1 + Math.random() * Math.min(20, (performance.now() - busySince) / 4));
      }
    }
  }

  private take(text: string): void {
    const { state } = this;
    const length = this.head.length + 1;
    const unreadable = (why: string): Error =>
      new UnreadableStore(`Line ${length} of the log of ${this.title} ${why}`);
    this.state = null;
    let line: Line<First & Event>;
    try {
      line = JSON.parse(text) as Line<First & Event>;
    } catch {
      throw unreadable('is damaged');
    }
    const misfit = state === null ? formatMisfit(line.format) : null;
    if (misfit) throw unreadable(`cannot be opened: ${misfit}`);
    if (!follows(this.head.hash, text)) throw unreadable('does not match its hash');
    this.head = { length, hash: line.hash };
    if (state !== null) this.fold.apply(state, line, { at: line.at, ...this.head });
    this.state = state ?? this.fold.open(line);
  }
}
