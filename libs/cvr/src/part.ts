import type { ContestFigures, Figures, InspectionJob } from '#protocol';
import { figuresOf, type Ballot } from './ballots';
import type { BoxJob, BoxReading } from './inspection';
import type { Asked } from './translate';

/** The figures of the ballots that an inspection asks for, in every contest. A box with `most` is always taken whole. */
export function figuresOfPart(
  { ballots, further }: BoxReading,
  job: BoxJob & Partial<Pick<InspectionJob, 'first' | 'ballots'>>,
): Figures {
  const { first = 1, ballots: size = Infinity } = job.most === undefined ? job : {};
  const figures = (all: readonly (Ballot | null)[], { form }: Asked): ContestFigures =>
    figuresOf(
      all.slice(first - 1, first - 1 + size).flatMap((it) => (it === null ? [] : [[it, 1] as const])),
      form === 'ranking',
    );
  const contests = job.contests?.map((it, place) => [it.id, figures(further[place], it)] as const);
  return { ...figures(ballots, job), ...(contests && { contests: Object.fromEntries(contests) }) };
}
