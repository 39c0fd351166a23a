import type { ReactElement } from 'react';
import { grouped } from '#election';
import { shownState, type Status } from '#protocol';
import { duration, MILESTONE_NAMES, percent, plural } from '../format';
import { districtPath } from '../routes';
import { Figure } from '../ui/figure';
import { OwnContest } from './contest-figures';
import { Districts } from './districts';
import { FurtherContests } from './further-contests';
import { isCountHeldUp } from './held-up';
import { Milestones } from './milestones';
import { Reopened } from './reopened';
import { SeatRanges } from './seat-ranges';
import { usePalette } from './use-palette';
import { Verdict } from './verdict';
import { Waiting } from './waiting';
import { ballotsSaved, contestHeadline, nationalHeadline, openSentence } from './wording';

function whyNoForecast(status: Status): string {
  if (status.state !== 'counting') return `the count is ${shownState(status)}`;
  return isCountHeldUp(status) ? 'the count is held up' : 'no forecast yet';
}

function TimeLeft({ status }: { status: Status }): ReactElement {
  const { state, secondsLeft, stopAt, milestones } = status;
  const goal = MILESTONE_NAMES[stopAt].toLowerCase();
  const reached = milestones[stopAt];
  if (state === 'finished' && reached) {
    return (
      <Figure label="Time taken" value={duration(reached.seconds)}>
        for {goal}
      </Figure>
    );
  }
  const known = state === 'counting' && secondsLeft !== null && !isCountHeldUp(status);
  return (
    <Figure label="Time likely left" value={known ? duration(secondsLeft) : '–'}>
      {known ? `until ${goal}` : whyNoForecast(status)}
    </Figure>
  );
}

export function NationBoard({ status, admin }: { status: Status; admin: boolean }): ReactElement {
  const palette = usePalette(status);
  const { outcome, seats, ballots, stations, districts } = status;
  const saved = ballotsSaved(status);
  // With one district, seats say nothing that its candidates don't say better.
  const only = districts.length === 1 ? districts[0] : null;
  const party = only ? only.party : (outcome?.winner ?? null);
  const needs = `A party needs ${grouped(seats.majority)} of ${plural(seats.total, 'seat')}. A seat is shown once no uncounted ballot could change it.`;
  return (
    <>
      <Reopened status={status} />
      <Waiting election={status.id} districts={districts} admin={admin} />
      <Verdict
        headline={only ? contestHeadline(only) : nationalHeadline(outcome)}
        proof={(only ?? status).proof}
        heldUp={isCountHeldUp(status)}
        national={!only}
        open={only ? openSentence(only) : needs}
        colour={party === null ? undefined : palette.of(party)}
        weighted={status.weighted}
        ballots={ballots}
      >
        <Figure label="Ballots saved" value={grouped(saved)}>
          {status.stopAt === 'full'
            ? 'a full count needs them all'
            : `${percent(saved, ballots.total)} not needed`}
        </Figure>
        <TimeLeft status={status} />
        <Figure label="Stations at work" value={grouped(stations.working)}>
          {grouped(stations.live)} connected
        </Figure>
      </Verdict>
      {only ? (
        <div className="columns wide-first">
          <OwnContest contest={only} reserve={only.reserve} palette={palette} />
          <div className="stack">
            <Milestones status={status} />
            <a className="button off-wall" href={`#/${districtPath(status.id, only.id)}`}>
              Boxes of {only.id}
            </a>
          </div>
        </div>
      ) : (
        <div className="columns">
          <div className="stack">
            <SeatRanges status={status} palette={palette} />
            <Milestones status={status} />
          </div>
          <Districts status={status} palette={palette} />
        </div>
      )}
      {only && <FurtherContests district={only} weighted={status.weighted} palette={palette} />}
    </>
  );
}
