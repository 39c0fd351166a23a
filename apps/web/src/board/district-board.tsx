import { useState, type ReactElement } from 'react';
import { grouped } from '#election';
import type { DistrictDetail, DistrictStatus, Status } from '#protocol';
import { contestsIn } from '#reports';
import { openPage } from '../api/files';
import { useAction } from '../api/use-action';
import { useResource } from '../api/use-resource';
import { districtPath, electionPath } from '../routes';
import { CommandButtons } from '../supervisor/command-buttons';
import { CommandDialog } from '../supervisor/command-dialog';
import { amendmentOffers, districtOffers } from '../supervisor/district-offers';
import type { Offer } from '../supervisor/offers';
import { Figure } from '../ui/figure';
import { Notice, TroubleNotice } from '../ui/notice';
import { Bounds } from './bounds';
import { BoxList } from './box-list';
import { OwnContest } from './contest-figures';
import { FurtherContests } from './further-contests';
import { isCountHeldUp, waitsFor } from './held-up';
import { usePalette } from './use-palette';
import { Verdict } from './verdict';
import { Waiting } from './waiting';
import { contestHeadline, isReopened, openSentence, safeSeatCount } from './wording';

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
  const mayChange = admin && status.state !== 'cancelled' && !status.official;
  return (
    <>
      <div className="spread wrap">
        <h2 className="crumbs">
          <a href={`#/${electionPath(status.id)}`}>All districts</a> <span aria-hidden>/</span> {district.id}
        </h2>
        <div className="buttons off-wall">
          {contestsIn(district).some((it) => it.proof) && (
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
        headline={contestHeadline(district)}
        proof={proof}
        heldUp={isCountHeldUp(status) && waitsFor(district) !== null}
        open={openSentence(district)}
        colour={party === null ? undefined : palette.of(party)}
        weighted={status.weighted}
        ballots={ballots}
      >
        <Figure label="Boxes counted" value={grouped(boxes.inspected)}>
          of {grouped(boxes.total)}
          {district.countAll && ', all to be counted'}
        </Figure>
        <Figure label="Inspections out" value={grouped(district.jobs)}>
          waiting or at a station
        </Figure>
        <Figure label="Seats" value={grouped(district.seats)}>
          {district.seatRanges
            ? `${grouped(safeSeatCount(district))} safe`
            : party === null
              ? 'at stake'
              : `to ${party}`}
        </Figure>
      </Verdict>
      <div className="columns wide-first">
        <OwnContest contest={district} reserve={district.reserve} palette={palette} />
        <BoxList detail={detail} onCommand={mayChange ? setOffer : undefined} />
      </div>
      <FurtherContests district={district} weighted={status.weighted} palette={palette} />
      {detail.value && <Bounds district={detail.value} />}
      {mayChange && (
        <section className="card stack off-wall">
          <div>
            <h2>Amendments</h2>
            <p className="quiet">To rename, move or annul a box, open it in the list of boxes.</p>
          </div>
          <div className="buttons">
            <CommandButtons offers={amendmentOffers(district, status.stopAt)} onChoose={setOffer} />
          </div>
        </section>
      )}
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
