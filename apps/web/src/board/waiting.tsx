import type { ReactNode } from 'react';
import type { DistrictStatus } from '#protocol';
import { plural } from '../format';
import { electionPath } from '../routes';
import { Notice } from '../ui/notice';
import { unstaffedSites } from './held-up';

const NAMED_AT_MOST = 8;

interface Props {
  election: string;
  districts: readonly DistrictStatus[];
  admin: boolean;
}

/** What these districts wait for, so that a wall does not show a stalled count as a slow one. */
export function Waiting({ election, districts, admin }: Props): ReactNode {
  const items = districts.reduce((sum, it) => sum + it.attention, 0);
  const sites = unstaffedSites(districts);
  const others = sites.length > NAMED_AT_MOST ? ` and ${plural(sites.length - NAMED_AT_MOST, 'other')}` : '';
  return (
    (items > 0 || sites.length > 0) && (
      <Notice tone="warn">
        {sites.length > 0 &&
          `No station is at work at ${sites.slice(0, NAMED_AT_MOST).join(', ')}${others}. `}
        {items > 0 && `Waiting for the supervisor: ${plural(items, 'item')}. `}
        {admin && (
          <a className="off-wall" href={`#/${electionPath(election)}/attention`}>
            Go to the supervisor’s list
          </a>
        )}
      </Notice>
    )
  );
}
