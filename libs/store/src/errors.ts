/** Redis cannot do it now. Nothing is wrong with the request, and it can be sent again. Users see the message. */
export class Unavailable extends Error {}

export class TooFewReplicas extends Unavailable {
  constructor(holders: number, wanted: number) {
    super(`Redis has too few replicas: ${holders} of the ${wanted} that must hold each write answered.`);
  }
}

/** What is stored is damaged, or of a newer format. */
export class UnreadableStore extends Error {}

/** The log is not there: the election never was, or has been deleted. */
export class NoSuchLog extends Error {}

// ioredis has no error classes for any of these, only messages.
const UNREACHABLE =
  /^(LOADING|READONLY|CLUSTERDOWN|MASTERDOWN|TRYAGAIN|MOVED|ASK|BUSY|UNBLOCKED)\b|timed out|Socket timeout|Stream isn't writeable|Connection is closed|aborted due to connection close|Cluster isn't ready|while the cluster is down|WAIT cannot be used with replica|Too many Cluster redirections|slots cache|ECONN|EPIPE|ETIMEDOUT|EHOSTUNREACH|All sentinels|None of startup nodes/;
const REFUSED_WRITES = [
  [/OOM command not allowed/, 'Redis is out of memory. Raise its maxmemory, or free some of it.'],
  [/^MISCONF\b/, 'Redis cannot write to its disk, which may be full.'],
  [/^NOREPLICAS\b/, 'Redis has fewer replicas than its min-replicas-to-write.'],
] as const;

/** The cause, if the error says that Redis can be read but takes no writes. */
export function whyReadOnly(error: unknown): string | undefined {
  if (!(error instanceof Error)) return undefined;
  const cause =
    error instanceof TooFewReplicas
      ? error.message
      : REFUSED_WRITES.find(([pattern]) => pattern.test(error.message))?.[1];
  return cause && `${cause} Nothing can be stored meanwhile, but reading and exporting work.`;
}

/** The cause in words for users, if the error is one that passes when Redis is well again. */
export function whyUnavailable(error: unknown): string | undefined {
  if (!(error instanceof Error)) return undefined;
  const other = UNREACHABLE.test(error.message) ? 'Redis cannot be reached.' : undefined;
  return whyReadOnly(error) ?? (error instanceof Unavailable ? error.message : other);
}

export function isOutage(error: unknown): boolean {
  return whyUnavailable(error) !== undefined;
}
