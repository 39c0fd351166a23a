import { Fragment, type ReactElement } from 'react';
import type { DistrictStatus, Status } from '#protocol';
import { plural } from '../format';
import { districtPath } from '../routes';
import { Notice } from '../ui/notice';
import { isReopened } from './wording';

const NAMED_AT_MOST = 12;

function Names({ election, districts }: { election: string; districts: DistrictStatus[] }): ReactElement {
  return (
    <>
      {districts.slice(0, NAMED_AT_MOST).map(({ id }, index) => (
        <Fragment key={id}>
          {index > 0 && ', '}
          <a href={`#/${districtPath(election, id)}`}>{id}</a>
        </Fragment>
      ))}
      {districts.length > NAMED_AT_MOST && ` and ${plural(districts.length - NAMED_AT_MOST, 'other')}`}.
    </>
  );
}

/** A result that was announced and then withdrawn must not just vanish from the wall. */
export function Reopened({ status }: { status: Status }): ReactElement {
  const open = status.districts.filter(isReopened);
  const again = status.districts.filter((it) => it.reopened > 0 && it.outcome);
  return (
    <>
      {(open.length > 0 || isReopened(status)) && (
        <Notice
          tone="warn"
          title={
            isReopened(status) ? 'The election is reopened' : `${plural(open.length, 'district')} reopened`
          }
        >
          A later change took a proof away, and the earlier outcome no longer stands.{' '}
          {open.length > 0 && (
            <>
              Open again: <Names election={status.id} districts={open} />
            </>
          )}
        </Notice>
      )}
      {again.length > 0 && (
        <Notice tone="info">
          Reopened earlier, and proved again since: <Names election={status.id} districts={again} />
        </Notice>
      )}
    </>
  );
}
