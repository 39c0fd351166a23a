import { Fragment, type ReactElement } from 'react';
import type { ContestStatus, DistrictStatus, Status } from '#protocol';
import { contestsIn } from '#reports';
import { plural } from '../format';
import { districtPath } from '../routes';
import { Notice } from '../ui/notice';
import { contestsInWords, isReopened } from './wording';

const NAMED_AT_MOST = 12;

const isProvedAgain = ({ reopened, outcome }: ContestStatus): boolean => reopened > 0 && outcome !== null;

interface NamesProps {
  election: string;
  districts: readonly DistrictStatus[];
  matters(contest: ContestStatus): boolean;
}

function Names({ election, districts, matters }: NamesProps): ReactElement {
  return (
    <>
      {districts.slice(0, NAMED_AT_MOST).map((district, index) => (
        <Fragment key={district.id}>
          {index > 0 && ', '}
          <a href={`#/${districtPath(election, district.id)}`}>{contestsInWords(district, matters)}</a>
        </Fragment>
      ))}
      {districts.length > NAMED_AT_MOST && ` and ${plural(districts.length - NAMED_AT_MOST, 'other')}`}.
    </>
  );
}

/** A result that was announced and then withdrawn must not just vanish from the wall. */
export function Reopened({ status }: { status: Status }): ReactElement {
  const open = status.districts.filter((it) => contestsIn(it).some(isReopened));
  const again = status.districts.filter((it) => contestsIn(it).some(isProvedAgain));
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
              Open again: <Names election={status.id} districts={open} matters={isReopened} />
            </>
          )}
        </Notice>
      )}
      {again.length > 0 && (
        <Notice tone="info">
          Reopened earlier, and proved again since:{' '}
          <Names election={status.id} districts={again} matters={isProvedAgain} />
        </Notice>
      )}
    </>
  );
}
