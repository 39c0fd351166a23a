import type { StrategyName } from '#election';
import { asListed } from './as-listed';
import { guided, guidedSharing } from './guided';
import { shareInListedOrder, type Sharing } from './sharing';
import type { Contest, Strategy, StrategyFactory } from './strategy';

const FACTORIES: Partial<Record<StrategyName, StrategyFactory>> = {
  'as-listed': asListed,
  guided,
};

const SHARINGS: Partial<Record<StrategyName, Sharing>> = { guided: guidedSharing };

export function createStrategy(name: StrategyName, contest: Contest): Strategy {
  const factory = FACTORIES[name];
  if (!factory) throw new Error(`No strategy is named "${name}"`);
  return factory(contest);
}

export function sharingOf(name: StrategyName): Sharing {
  return SHARINGS[name] ?? shareInListedOrder;
}
