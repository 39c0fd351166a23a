import type { StrategyFactory } from '../strategy';
import { GuidedDistrict } from './district';

export { guidedSharing } from './nation';

export const guided: StrategyFactory = (contest) => new GuidedDistrict(contest);
