import { useMemo, useState } from 'react';
import type { ClaimedInspection } from '#protocol';
import { call, type Answer, type Trouble } from '../api/client';
import { pause, untilAnswered } from '../api/retry';
import { useTask } from '../api/use-task';
import { contestsOn } from '../figures/contest';
import { boxFiguresOf } from '../figures/counts';
import { stored, useStored, type Stored } from '../stored';
import { begin, upgrade, type DeskState, type Message } from './desk-state';
import { sizeOf, type Draft } from './draft';

const POLL_SECONDS = 20;

export type DeskStore = Stored<DeskState>;

interface Errand {
  readonly store: DeskStore;
  readonly signal: AbortSignal;
  onTrouble(trouble: Trouble | null): void;
}

/** Posts until the server answers. `null` if the desk has moved on meanwhile, or was signed out. */
async function post<T>(
  { signal, onTrouble }: Errand,
  path: string,
  body: object,
  seconds = 15,
): Promise<Answer<T> | null> {
  const attempt = (): Promise<Answer<T>> => call<T>('POST', `inspections/${path}`, { body, signal, seconds });
  const answer = await untilAnswered(attempt, signal, onTrouble);
  return answer?.ok === false && answer.error.code === 'unauthorized' ? null : answer;
}

async function claim(errand: Errand): Promise<void> {
  const { store, onTrouble } = errand;
  // The first call does not wait, so that a warning of a lost connection goes as soon as it is back.
  for (let wait = 0; ; wait = POLL_SECONDS) {
    const answer = await post<ClaimedInspection | null>(errand, 'claim', { wait }, wait + 15);
    const state = store.get();
    if (!answer || state.step !== 'waiting') return;
    if (!answer.ok) {
      onTrouble(answer.error);
      await pause(POLL_SECONDS, errand.signal);
    } else if (answer.value) return store.set({ step: 'counting', draft: begin(answer.value, state.last) });
  }
}

function endRefused(store: DeskStore, draft: Draft, { code, detail }: Trouble): void {
  store.set({ step: 'idle', last: { kind: 'refused', draft, code, detail } });
}

async function keepLease(errand: Errand, { id, lease, leaseSeconds }: ClaimedInspection): Promise<void> {
  for (;;) {
    const answer = await post(errand, `${encodeURIComponent(id)}/heartbeat`, { lease });
    const state = errand.store.get();
    if (!answer || !('draft' in state) || state.step === 'sending' || state.draft.job.lease !== lease) return;
    if (!answer.ok) return endRefused(errand.store, state.draft, answer.error);
    await pause(Math.min(20, leaseSeconds / 3), errand.signal);
  }
}

async function deliver(errand: Errand, draft: Draft, message: Message): Promise<void> {
  const { store } = errand;
  const { id, lease, most } = draft.job;
  const ballots = most === undefined ? undefined : sizeOf(draft);
  const answer = await post(errand, `${encodeURIComponent(id)}/${message.kind}`, {
    lease,
    ...(message.kind === 'result' && { ...boxFiguresOf(contestsOn(draft.job), draft.typed), ballots }),
    ...(message.kind === 'problem' && message.problem),
  });
  const state = store.get();
  if (!answer || state.step !== 'sending' || state.draft.job.lease !== lease) return;
  if (answer.ok || (message.kind === 'release' && answer.error.code === 'lease_lost')) {
    return store.set({ step: 'idle', last: { kind: message.kind, draft } });
  }
  const { code, detail, errors = [] } = answer.error;
  if (code !== 'invalid_input' && code !== 'count_mismatch') return endRefused(store, draft, answer.error);
  store.set({
    step: 'counting',
    draft,
    fault: [detail, ...errors.map((it) => `${it.path} ${it.message}`)].join(' '),
  });
}

/** A desk's saved state, and the calls that each of its steps needs. */
export function useDesk(station: string): { state: DeskState; store: DeskStore; trouble: Trouble | null } {
  // Saved by station: other desks in this browser have their own, and a second tab of this one shows the same.
  const store = useMemo(
    () => stored<DeskState>('localStorage', `desk.${station}`, { step: 'idle' }, upgrade),
    [station],
  );
  const state = useStored(store);
  const [trouble, onTrouble] = useState<Trouble | null>(null);
  useTask(
    async (signal) => {
      const errand = { store, signal, onTrouble };
      onTrouble(null);
      if (state.step === 'waiting') await claim(errand);
      else if (state.step === 'sending') await deliver(errand, state.draft, state.message);
      else if ('draft' in state) await keepLease(errand, state.draft.job);
    },
    [store, state.step, 'draft' in state && state.draft.job.lease],
  );
  return { state, store, trouble };
}
