/** Redis cannot do it now. Nothing is wrong with the request, and it can be sent again. */
export class Unavailable extends Error {}

/** What is stored is damaged, or of a newer format. */
export class UnreadableStore extends Error {}

/** The log is not there: the election never was, or has been deleted. */
export class NoSuchLog extends Error {}

const OUTAGE =
  /^(LOADING|READONLY|CLUSTERDOWN|MASTERDOWN|TRYAGAIN|NOREPLICAS|MISCONF|OOM|BUSY|UNBLOCKED)\b|timed out|Stream isn't writeable|Connection is closed|Cluster isn't ready|Too many Cluster redirections|slots cache|ECONN|EPIPE|All sentinels/;

/** ioredis has no error classes for these, only messages. */
export function isOutage(error: unknown): boolean {
  return error instanceof Unavailable || (error instanceof Error && OUTAGE.test(error.message));
}
