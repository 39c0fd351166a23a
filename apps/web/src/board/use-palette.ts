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
  // An amendment can add or rename a party, and a tally cannot.
  const parties = contests.map(({ candidates }) => candidates.map((it) => it.party).join('\n')).join('\n');
  const colours = useMemo(() => new Map([...partyColours(contests), ...chosen]), [parties, chosen]);
  return {
    of: (party) => colours.get(party) ?? '#7b8494',
    choose: (party, colour) => choices.set([...new Map(chosen).set(party, colour)]),
  };
}
