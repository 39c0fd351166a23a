import { grouped } from '#election';
import type { Contest } from '../figures/contest';
import { ballotsIn, impossibility } from '../figures/counts';
import type { Typed } from '../figures/lines';

export interface Sum {
  readonly entered: number;
  /** Only `good` figures can be sent. */
  readonly tone: '' | 'good' | 'bad';
  readonly text: string;
}

export function addsUp(contest: Contest, typed: Typed, ballots: number): Sum {
  const entered = ballotsIn(contest, typed);
  if (entered === null) return { entered: 0, tone: 'bad', text: 'Use whole numbers only' };
  const progress = `${grouped(entered)} of ${grouped(ballots)}`;
  if (entered < ballots)
    return { entered, tone: '', text: `${progress}: ${grouped(ballots - entered)} to go` };
  if (entered > ballots)
    return { entered, tone: 'bad', text: `${progress}: ${grouped(entered - ballots)} too many` };
  const fault = impossibility(contest, typed);
  return { entered, tone: fault ? 'bad' : 'good', text: fault ?? `${progress}: it adds up` };
}
