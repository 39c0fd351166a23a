import type { ReactElement } from 'react';
import { ruleOf } from '#election';
import type { Status } from '#protocol';
import { capitalised, MILESTONE_NAMES } from '../format';

interface Props {
  settings: Pick<Status, 'rule' | 'base' | 'strategy' | 'stopAt' | 'entries'>;
  more: Readonly<Record<string, string>>;
}

export function SettingsList({
  settings: { rule, base, strategy, stopAt, entries },
  more,
}: Props): ReactElement {
  const facts = {
    Rule: capitalised(ruleOf({ rule }).title({ base })),
    'Stops at': MILESTONE_NAMES[stopAt],
    Entries: entries === 2 ? 'Two that agree' : 'One',
    Strategy: strategy,
    ...more,
  };
  return (
    <dl className="facts">
      {Object.entries(facts).map(([label, value]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
