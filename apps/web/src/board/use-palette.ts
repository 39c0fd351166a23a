import { useMemo } from 'react';
import type { Status } from '#protocol';
import { contestsIn } from '#reports';
import { stored, useStored } from '../stored';
import { partyColours } from './colours';

export interface Palette {
  of(party: string): string;
  choose(party: string, colour: string): void;
}

const choices = stored<readonly (readonly [party: string, colour: string])[]>('localStorage', 'colours', []);

/** Each party's colour: the one chosen in this browser, or else the one given out. */
export function usePalette({ districts }: Status): Palette {
  const chosen = useStored(choices);
  const contests = districts.flatMap(contestsIn);
  const candidates = contests.reduce((sum, contest) => sum + contest.candidates.length, 0);
  // Candidates are only ever added, so their number tells when to look again.
  const colours = useMemo(() => new Map([...partyColours(contests), ...chosen]), [candidates, chosen]);
  return {
    of: (party) => colours.get(party) ?? '#7b8494',
    choose: (party, colour) => choices.set([...new Map(chosen).set(party, colour)]),
  };
}
