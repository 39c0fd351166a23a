import { grouped } from '#election';
import { contestsOn, type Contest } from '../figures/contest';
import { ballotsIn, impossibility } from '../figures/counts';
import type { Typed } from '../figures/lines';
import { sizeOf, type Draft } from './draft';

export interface Sum {
  readonly entered: number;
  /** Only `good` figures can be sent. */
  readonly tone: '' | 'good' | 'bad';
  readonly text: string;
}

/** `isBound` if any number up to `ballots` will do. */
function addsUp(contest: Contest, typed: Typed, ballots: number, isBound: boolean): Sum {
  const entered = ballotsIn(contest, typed);
  if (entered === null) return { entered: 0, tone: 'bad', text: 'Use whole numbers only' };
  const progress = `${grouped(entered)} of ${isBound ? 'at most ' : ''}${grouped(ballots)}`;
  if (entered > ballots)
    return { entered, tone: 'bad', text: `${progress}: ${grouped(entered - ballots)} too many` };
  if (entered < ballots && !isBound)
    return { entered, tone: '', text: `${progress}: ${grouped(ballots - entered)} to go` };
  // Enter alone must not close a box as empty.
  if (isBound && !Object.values(typed).some((text) => text?.trim()))
    return { entered, tone: '', text: progress };
  const fault = impossibility(contest, typed);
  return {
    entered,
    tone: fault ? 'bad' : 'good',
    text: fault ?? (isBound ? progress : `${progress}: it adds up`),
  };
}

/** By contest. */
export function sumsOf(draft: Draft): Sum[] {
  const { job, typed } = draft;
  const sumIn = (contest: Contest, place: number): Sum =>
    job.most !== undefined && place === 0
      ? addsUp(contest, typed[place], job.most, true)
      : addsUp(contest, typed[place], sizeOf(draft), false);
  const sums = contestsOn(job).map(sumIn);
  const [own] = sums;
  if (job.most === undefined || own.entered > 0 || own.tone === 'good') return sums;
  // The size is not known yet, so nothing can add up to it.
  const waiting = ({ entered }: Sum): Sum => ({ entered, tone: '', text: `${grouped(entered)} entered` });
  return [own, ...sums.slice(1).map(waiting)];
}
