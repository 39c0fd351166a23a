import { messageOf } from '#election';
import type { Client } from './connection';
import { KEYS } from './keys';
import { script } from './script';

const ACL_RULES = '~clinch:* &clinch:* +@all -@dangerous +info';

const KEY = KEYS.scratch(0);
/** One command of each kind that Clinch or BullMQ sends. */
const NEEDED = [
  'info',
  'time',
  'wait 0 0',
  `del ${KEY}`,
  `set ${KEY} 1`,
  `rpush ${KEY} 1`,
  `hset ${KEY} 1 1`,
  `sadd ${KEY} 1`,
  `bzpopmin ${KEY} 1`,
  `xadd ${KEY} * 1 1`,
  `publish ${KEY} 1`,
  `subscribe ${KEY}`,
];

// It runs none of them. Before Redis 7 there is no way to ask.
const denied = script<string[]>(`
local denied = {}
if not redis.acl_check_cmd then return denied end
for _, command in ipairs(ARGV) do
  local words = {}
  for word in string.gmatch(command, '%S+') do words[#words + 1] = word end
  if not redis.acl_check_cmd(unpack(words)) then denied[#denied + 1] = string.upper(words[1]) end
end
return denied`);

/** BullMQ would meet a missing permission later, and wait for ever. */
export async function checkPermissions(client: Client): Promise<void> {
  const lack = await Promise.all([denied(client, [KEY], NEEDED), client.info('server')]).then(
    ([commands]) =>
      commands.length > 0 && `it may not use ${commands.join(', ')} on names that begin with "clinch:"`,
    (error: unknown) => {
      if (!messageOf(error).startsWith('NOPERM')) throw error;
      return messageOf(error);
    },
  );
  if (lack)
    throw new Error(`The Redis user lacks a permission: ${lack}. Give it these ACL rules: ${ACL_RULES}`);
}
