import { hash } from 'node:crypto';
import type { LogName } from '#audit';

// The part in braces picks a Redis Cluster slot: keys that one script touches share it.
// No key holds users' text, only ids that Clinch made.

export const KEYS = {
  format: 'clinch:format',
  elections: 'clinch:{elections}:due',
  drafts: 'clinch:{elections}:drafts',
  draftSizes: 'clinch:{elections}:draft-sizes',
  members: 'clinch:members',
  stationNames: 'clinch:station-names',
  firstAdmin: 'clinch:first-admin',
  presence: 'clinch:presence',
  owners: ['clinch:{coordinators}:live', 'clinch:{coordinators}:shards'],
  requests: 'clinch:requests',
  holding: 'clinch:holding',
  sheets: 'clinch:{sheets}:list',
  sheetImages: 'clinch:{sheets}:images',
  log: (election: string, log: LogName): string => `clinch:{${election}.${log}}:log`,
  lock: (election: string, log: LogName): string => `clinch:{${election}.${log}}:lock`,
  replicated: (election: string, log: LogName): string => `clinch:{${election}.${log}}:replicated`,
  /** Never holds anything. */
  scratch: (tag: string | number): string => `clinch:{${tag}}:scratch`,
  mailbox: (election: string): string[] =>
    ['board', 'changes', 'failures'].map((it) => `clinch:{${election}}:${it}`),
  leases: (site: string): string => `clinch:leases:${hash('sha256', site).slice(0, 32)}`,
} as const;
