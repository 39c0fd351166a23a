import { useState, type ReactElement } from 'react';
import type { ListedElection } from '#protocol';
import { call } from '../api/client';
import { useTask } from '../api/use-task';
import { electionPath } from '../routes';
import { Options } from '../ui/form';

/** The sites of the counts under way: a station at a misspelt site would wait for ever. */
export function SiteSuggestions({ id }: { id: string }): ReactElement {
  const [sites, setSites] = useState<readonly string[]>([]);
  useTask(async (signal) => {
    const elections = await call<ListedElection[]>('GET', 'elections', { signal });
    for (const election of elections.ok ? elections.value : []) {
      if (election.state !== 'counting' && election.state !== 'paused') continue;
      const its = await call<string[]>('GET', `${electionPath(election.id)}/sites`, { signal });
      if (its.ok) setSites((known) => [...new Set([...known, ...its.value])]);
    }
  }, []);
  return (
    <datalist id={id}>
      <Options names={sites} />
    </datalist>
  );
}
