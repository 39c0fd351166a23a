import { useState, type ReactElement } from 'react';
import { grouped } from '#election';
import type { DistrictDetail, DistrictStatus, Status } from '#protocol';
import { openPage } from '../api/files';
import { useAction } from '../api/use-action';
import { useResource } from '../api/use-resource';
import { districtPath, electionPath } from '../routes';
import { CommandButtons } from '../supervisor/command-buttons';
import { CommandDialog } from '../supervisor/command-dialog';
import { districtOffers, type Offer } from '../supervisor/offers';
import { Figure } from '../ui/figure';
import { Notice, TroubleNotice } from '../ui/notice';
import { BoxList } from './box-list';
import { CandidateRanges } from './candidate-ranges';
import { isCountHeldUp, waitsFor } from './held-up';
import { usePalette } from './use-palette';
import { Verdict } from './verdict';
import { Waiting } from './waiting';
import { districtHeadline, DISTRICT_OPEN, isReopened } from './wording';

interface Props {
  status: Status;
  district: DistrictStatus;
  admin: boolean;
}

/** The live stream carries no boxes, and a long list is costly to fetch. */
function refreshSeconds({ boxes }: DistrictStatus): number {
  return Math.min(60, 2 + boxes.total / 1000);
}

export function DistrictBoard({ status, district, admin }: Props): ReactElement {
  const palette = usePalette(status);
  const path = districtPath(status.id, district.id);
  const detail = useResource<DistrictDetail>(path, refreshSeconds(district), district.proof?.sentence);
  const [offer, setOffer] = useState<Offer | null>(null);
  const opening = useAction();
  const { ballots, boxes, party, proof } = district;
  const mayChange = admin && status.state !== 'cancelled';
  return (
    <>
      <div className="spread wrap">
        <h2 className="crumbs">
          <a href={`#/${electionPath(status.id)}`}>All districts</a> <span aria-hidden>/</span> {district.id}
        </h2>
        <div className="buttons off-wall">
          {proof && (
            <button
              onClick={() => opening.run(() => openPage(`${path}/proof.html`, `${district.id} proof.html`))}
            >
              Open the proof
            </button>
          )}
          {mayChange && <CommandButtons offers={districtOffers(district)} onChoose={setOffer} />}
        </div>
      </div>
      <TroubleNotice trouble={opening.trouble} />
      {district.reopened > 0 && (
        <Notice
          tone={isReopened(district) ? 'warn' : 'info'}
          title={district.reopened === 1 ? 'Reopened once' : `Reopened ${district.reopened} times`}
        >
          A later change took this district’s proof away.{' '}
          {proof ? 'It has been proved again since.' : 'The earlier outcome no longer stands.'}
        </Notice>
      )}
      <Waiting election={status.id} districts={[district]} admin={admin} />
      <Verdict
        headline={districtHeadline(district)}
        proof={proof}
        heldUp={isCountHeldUp(status) && waitsFor(district) !== null}
        open={DISTRICT_OPEN}
        colour={party === null ? undefined : palette.of(party)}
        weighted={status.weighted}
        ballots={ballots}
      >
        <Figure label="Boxes counted" value={grouped(boxes.inspected)}>
          of {grouped(boxes.total)}
        </Figure>
        <Figure label="Inspections out" value={grouped(district.jobs)}>
          waiting or at a station
        </Figure>
        <Figure label="Seats" value={grouped(district.seats)}>
          {party === null ? 'at stake' : `to ${party}`}
        </Figure>
      </Verdict>
      <div className="columns wide-first">
        <CandidateRanges district={district} palette={palette} />
        <BoxList detail={detail} onCommand={mayChange ? setOffer : undefined} />
      </div>
      {offer && (
        <CommandDialog
          election={status.id}
          offer={offer}
          onDone={detail.reload}
          onClose={() => setOffer(null)}
        />
      )}
    </>
  );
}
