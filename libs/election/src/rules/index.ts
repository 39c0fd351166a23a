import type { Race } from '../standing';
import { atLarge } from './at-large';
import { dhondt, sainteLague } from './highest-averages';
import { instantRunoff } from './instant-runoff';
import { majority } from './majority';
import { plurality } from './plurality';
import type { RuleDefinition } from './rule';
import { withWithdrawals } from './withdrawals';

const DEFINITIONS = {
  plurality,
  majority,
  'at-large': atLarge,
  'instant-runoff': instantRunoff,
  dhondt,
  'sainte-lague': sainteLague,
};

export type Rule = keyof typeof DEFINITIONS;
export const RULES = Object.keys(DEFINITIONS) as readonly Rule[];
/** For a table or a generated election that names no rule. */
export const USUAL_RULE: Rule = 'plurality';

export function ruleOf({ rule, withdrawn }: Pick<Race, 'rule' | 'withdrawn'>): RuleDefinition {
  if (!Object.hasOwn(DEFINITIONS, rule)) throw new TypeError(`There is no rule ${JSON.stringify(rule)}`);
  return withdrawn?.length ? withWithdrawals(DEFINITIONS[rule]) : DEFINITIONS[rule];
}
