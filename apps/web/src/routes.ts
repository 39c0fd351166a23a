const TABS = ['attention', 'results', 'controls', 'reports'] as const;

export type ElectionView =
  | { readonly view: 'board' | (typeof TABS)[number] }
  | { readonly view: 'district'; readonly district: string };

export type Route =
  | { readonly page: 'home' | 'new' | 'access' | 'layout' | 'desk' | 'unknown' }
  | ({ readonly page: 'election'; readonly id: string } & ElectionView);

export function electionPath(id: string): string {
  return `elections/${encodeURIComponent(id)}`;
}

/** The same path names a district in the address and under the API's `v1/`. */
export function districtPath(election: string, district: string): string {
  return `${electionPath(election)}/districts/${encodeURIComponent(district)}`;
}

/** The Access page, with the site of the next station filled in. */
export function enrolPath(site: string): string {
  return `access?site=${encodeURIComponent(site)}`;
}

export function siteToEnrol(hash: string): string | undefined {
  const site = /\?site=([^&]*)/.exec(hash)?.[1];
  return site && decoded(site);
}

function decoded(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

export function parseRoute(hash: string): Route {
  const parts = hash.replace(/^#/, '').split('?')[0].split('/').filter(Boolean).map(decoded);
  const [page, id, view, district] = parts;
  if (parts.length === 0) return { page: 'home' };
  if (parts.length === 1 && (page === 'new' || page === 'access' || page === 'layout' || page === 'desk'))
    return { page };
  if (page !== 'elections') return { page: 'unknown' };
  if (parts.length === 1) return { page: 'home' };
  if (parts.length === 2) return { page: 'election', id, view: 'board' };
  const tab = TABS.find((it) => it === view);
  if (parts.length === 3 && tab) return { page: 'election', id, view: tab };
  if (parts.length === 4 && view === 'districts') return { page: 'election', id, view: 'district', district };
  return { page: 'unknown' };
}

/** The token of a sign-in link, and the address without it. */
export function splitToken(hash: string): { readonly token: string; readonly rest: string } | null {
  const match = /^([^?]*)\?(?:.*&)?token=([^&]*)/.exec(hash);
  return match && { token: decoded(match[2]), rest: match[1] };
}
