import type { StrategyName } from '#election';
import { asListed } from './as-listed';
import { cheapestFirst } from './cheapest-first';
import { guided, guidedSharing } from './guided';
import { majorityAdaptive } from './majority-adaptive';
import { majorityDualGreedy } from './majority-dual-greedy';
import { majorityEachCandidate } from './majority-each-candidate';
import { majorityThreeRounds } from './majority-three-rounds';
import { majorityTwoRounds } from './majority-two-rounds';
import { optimal } from './optimal';
import { pluralityAdaptive } from './plurality-adaptive';
import { shareInListedOrder, type Sharing } from './sharing';
import type { Contest, Strategy, StrategyFactory } from './strategy';
import { twoCandidate } from './two-candidate';

const FACTORIES: Record<StrategyName, StrategyFactory> = {
  'as-listed': asListed,
  'cheapest-first': cheapestFirst,
  'two-candidate': twoCandidate,
  'majority-adaptive': majorityAdaptive,
  'majority-three-rounds': majorityThreeRounds,
  'majority-two-rounds': majorityTwoRounds,
  'majority-each-candidate': majorityEachCandidate,
  'majority-dual-greedy': majorityDualGreedy,
  'plurality-adaptive': pluralityAdaptive,
  optimal,
  guided,
};

const SHARINGS: Partial<Record<StrategyName, Sharing>> = { guided: guidedSharing };

export function createStrategy(name: StrategyName, contest: Contest): Strategy {
  return FACTORIES[name](contest);
}

export function sharingOf(name: StrategyName): Sharing {
  return SHARINGS[name] ?? shareInListedOrder;
}
