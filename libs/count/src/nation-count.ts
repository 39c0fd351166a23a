import { MILESTONES, ok, type Milestone, type NationalOutcome, type Result, type Settings } from '#election';
import { refuse, type ElectionState, type Refusal } from '#protocol';
import { answerToRepeat } from './commands/step';
import { insist, type Created, type Draft, type NationEvent, type Reached, type Stamp } from './events';
import { CANCELLED, type Mandate } from './settle';

export type NationDraft = Draft<NationCount, NationEvent>;
type NationCommand = Extract<NationEvent, { type: 'commanded' }>;

/** The election's own state: a fold of its log. */
export class NationCount implements Mandate {
  readonly id: string;
  readonly settings: Settings;
  readonly districts: readonly string[];
  readonly milestones: Record<Milestone, (Reached & Stamp) | null> = {
    national: null,
    districts: null,
    full: null,
  };
  stopAt: Milestone;
  paused = false;
  cancelled = false;
  reopened = 0;
  /** The requests that came with an idempotency key, by key. */
  readonly requests = new Map<string, string>();

  constructor(
    { id, settings, districts }: Created,
    readonly createdAt: string,
  ) {
    this.id = id;
    this.settings = settings;
    this.districts = districts.map((district) => district.id);
    this.stopAt = settings.stopAt;
  }

  get state(): ElectionState {
    if (this.cancelled) return 'cancelled';
    if (this.milestones[this.stopAt]) return 'finished';
    return this.paused ? 'paused' : 'counting';
  }

  /** As it is now, for a reader that will wait for something before it looks. */
  snapshot(): NationCount {
    return Object.assign(Object.create(NationCount.prototype) as NationCount, this, {
      milestones: { ...this.milestones },
    });
  }

  get outcome(): NationalOutcome | null {
    return this.milestones.national?.outcome ?? null;
  }
}

function applyCommand(count: NationCount, command: NationCommand): void {
  if (command.once) count.requests.set(command.once.key, command.once.request);
  switch (command.action) {
    case 'pause':
    case 'resume':
      count.paused = command.action === 'pause';
      return;
    case 'cancel':
      count.cancelled = true;
      return;
    case 'stop-at':
      count.stopAt = command.stopAt;
  }
}

export function applyToNation(count: NationCount, event: NationEvent, { at, hash }: Stamp): void {
  if (event.type === 'commanded') return applyCommand(count, event);
  insist(MILESTONES.includes(event.milestone), 'the milestone is unknown');
  if (event.type === 'reached') {
    count.milestones[event.milestone] = { ...event, at, hash };
    return;
  }
  insist(event.type === 'reopened', 'the kind of event is unknown');
  count.milestones[event.milestone] = null;
  if (event.milestone === 'national') count.reopened++;
}

/** A command that would change nothing succeeds, and leaves a line only to use up its key. */
export function commandNation(draft: NationDraft, command: NationCommand): Result<void, Refusal> {
  const { state, paused, stopAt, requests } = draft.count;
  const repeat = answerToRepeat(requests, command.once);
  if (repeat) return repeat;
  if (state === 'cancelled') return command.action === 'cancel' ? ok(undefined) : CANCELLED;
  if (command.action === 'pause' && state === 'finished') return refuse('conflict', 'The count is finished.');
  const changesNothing =
    (command.action === 'pause' && paused) ||
    (command.action === 'resume' && !paused) ||
    (command.action === 'stop-at' && command.stopAt === stopAt);
  if (!changesNothing || command.once) draft.record(command);
  return ok(undefined);
}
