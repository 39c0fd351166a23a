import { MILESTONES, ok, type Milestone, type NationalOutcome, type Result, type Settings } from '#election';
import { refuse, type ElectionState, type Refusal } from '#protocol';
import { answerToRepeat } from './commands/step';
import {
  insist,
  type Created,
  type Draft,
  type Head,
  type NationCommand,
  type NationEvent,
  type Reached,
  type Stamp,
} from './events';
import { CANCELLED, LOCKED, type Mandate } from './settle';
import type { DistrictSummary } from './summary';

export type NationDraft = Draft<NationCount, NationEvent>;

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
  paused: boolean;
  /** `null` while it is only prepared. */
  startedAt: string | null;
  countsOn = false;
  official: (Stamp & { readonly heads: readonly Head[] }) | null = null;
  unlocked: readonly { readonly at: string; readonly reason: string }[] = [];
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
    this.paused = settings.start === false;
    this.startedAt = this.paused ? null : createdAt;
  }

  get hasStopped(): boolean {
    return this.milestones[this.stopAt] !== null;
  }

  get isLocked(): boolean {
    return this.official !== null;
  }

  get state(): ElectionState {
    if (this.cancelled) return 'cancelled';
    if (this.hasStopped && !this.countsOn) return 'finished';
    return this.paused ? 'paused' : 'counting';
  }

  /** Changes whenever districts are to do something else. */
  get phase(): string {
    return `${this.state} ${this.stopAt} ${this.hasStopped} ${this.nextMilestone}`;
  }

  get nextMilestone(): Milestone {
    return MILESTONES.find((it) => !this.milestones[it]) ?? this.stopAt;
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

function applyCommand(count: NationCount, command: NationCommand, { at, hash }: Stamp): void {
  if (command.once) count.requests.set(command.once.key, command.once.request);
  switch (command.action) {
    case 'pause':
    case 'resume':
      count.paused = command.action === 'pause';
      if (!count.paused) count.startedAt ??= at;
      return;
    case 'lock':
      insist(count.state === 'finished', 'only a finished count can be locked');
      insist(command.heads?.length === count.districts.length, 'it does not name every district');
      count.official ??= { at, hash, heads: command.heads };
      return;
    case 'unlock':
      if (count.official) count.unlocked = [...count.unlocked, { at, reason: command.reason ?? '' }];
      count.official = null;
      return;
    case 'cancel':
      count.cancelled = true;
      return;
    case 'stop-at':
      count.stopAt = command.stopAt;
  }
}

export function applyToNation(count: NationCount, event: NationEvent, { at, hash }: Stamp): void {
  if (event.type === 'commanded') return applyCommand(count, event, { at, hash });
  if (event.type === 'counts-on') return void (count.countsOn = event.on);
  insist(MILESTONES.includes(event.milestone), 'the milestone is unknown');
  if (event.type === 'reached') {
    count.milestones[event.milestone] = { ...event, at, hash };
    return;
  }
  insist(event.type === 'reopened', 'the kind of event is unknown');
  count.milestones[event.milestone] = null;
  if (event.milestone === 'national') count.reopened++;
}

/** An official result has nothing left that could change it. */
function whyNotOfficial(
  count: NationCount,
  districts: readonly DistrictSummary[],
  force = false,
): string | null {
  if (count.state !== 'finished') return 'Only a finished count can be made official.';
  const { pending } = count.outcome ?? {};
  if (pending) return `The outcome hangs on a lot or run-off in ${pending.join(', ')}: record that first.`;
  const busy = districts.find(({ sites }) => sites.some(({ held, recounts }) => held + recounts > 0));
  return busy && !force
    ? `A box of ${busy.id} is still being counted. Wait for its result, or lock with "force": it is then refused.`
    : null;
}

/** A command that would change nothing succeeds, and leaves a line only to use up its key. Only `lock` needs the `districts`. */
export function commandNation(
  draft: NationDraft,
  command: NationCommand,
  districts: readonly DistrictSummary[] = [],
): Result<void, Refusal> {
  const { state, paused, stopAt, isLocked, requests } = draft.count;
  const { action } = command;
  const repeat = answerToRepeat(requests, command.once);
  if (repeat) return repeat;
  if (state === 'cancelled') return action === 'cancel' ? ok(undefined) : CANCELLED;
  if (action === 'pause' && state === 'finished') return refuse('conflict', 'The count is finished.');
  const changesNothing =
    (action === 'pause' && paused) ||
    (action === 'resume' && !paused) ||
    (action === 'lock' && isLocked) ||
    (action === 'unlock' && !isLocked) ||
    (action === 'stop-at' && command.stopAt === stopAt);
  if (!changesNothing && isLocked && action !== 'unlock') return LOCKED;
  const why = action === 'lock' && !isLocked && whyNotOfficial(draft.count, districts, command.force);
  if (why) return refuse('conflict', why);
  const heads = action === 'lock' ? districts.map(({ head }) => head) : undefined;
  if (!changesNothing || command.once) draft.record({ ...command, heads });
  return ok(undefined);
}
