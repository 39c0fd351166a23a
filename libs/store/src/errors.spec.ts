import { isOutage } from './errors';

// As Redis 7.0 and ioredis word them.
it.each([
  'CLUSTERDOWN The cluster is down',
  'ERR Script attempted to execute a command while the cluster is down script: 3a73, on @user_script:6.',
  'ERR WAIT cannot be used with replica instances. Please also note that since Redis 4.0 if a replica is',
  'UNBLOCKED force unblock from blocking operation, instance state changed (master -> replica?)',
  "Stream isn't writeable and enableOfflineQueue options is false",
  'None of startup nodes is available',
])('takes this for an outage: %s', (message) => expect(isOutage(new Error(message))).toBe(true));

it.each([
  'WRONGTYPE Operation against a key holding the wrong kind of value',
  "NOPERM this user has no permissions to run the 'info' command",
])('does not wait for this to pass: %s', (message) => expect(isOutage(new Error(message))).toBe(false));
