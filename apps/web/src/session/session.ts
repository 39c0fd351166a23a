import type { Identity } from '#protocol';
import { stored } from '../stored';

export interface Session extends Identity {
  readonly token: string;
}

export type TabState =
  | { readonly kind: 'out'; readonly why?: string }
  /** A link brought a token, which the server has not confirmed yet. */
  | { readonly kind: 'link'; readonly token: string }
  | { readonly kind: 'in'; readonly session: Session };

/** Each tab has its own, so that two desks can share a browser. */
export const tab = stored<TabState>('sessionStorage', 'tab', { kind: 'out' });

/** What a new tab offers to continue as. */
export const remembered = stored<readonly Session[]>('localStorage', 'remembered', []);

export function currentSession(): Session | null {
  const state = tab.get();
  return state.kind === 'in' ? state.session : null;
}

export function forget(token: string): void {
  remembered.set(remembered.get().filter((it) => it.token !== token));
}

export function enter(session: Session, remember: boolean): void {
  if (remember) remembered.set([session, ...remembered.get().filter((it) => it.id !== session.id)]);
  tab.set({ kind: 'in', session });
}

export function signOut(token: string, why?: string): void {
  forget(token);
  if (currentSession()?.token === token) tab.set({ kind: 'out', why });
}
