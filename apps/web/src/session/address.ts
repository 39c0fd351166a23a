import { useMemo, useSyncExternalStore } from 'react';
import { parseRoute, splitToken, type Route } from '../routes';
import { tab } from './session';

/** Moves a link's token out of the address bar and the tab's history. */
export function takeTokenFromAddress(): void {
  const link = splitToken(location.hash);
  if (!link) return;
  history.replaceState(null, '', link.rest);
  tab.set({ kind: 'link', token: link.token });
}

function subscribe(listener: () => void): () => void {
  window.addEventListener('hashchange', listener);
  return () => window.removeEventListener('hashchange', listener);
}

export function useRoute(): Route {
  const hash = useSyncExternalStore(subscribe, () => location.hash);
  return useMemo(() => parseRoute(hash), [hash]);
}

export function goTo(path: string): void {
  location.hash = `#/${path}`;
}
