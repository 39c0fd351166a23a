import { useMemo, type ReactElement } from 'react';
import {
  formatThreshold,
  grouped,
  parseElection,
  ruleOf,
  sumOf,
  type District,
  type Election,
} from '#election';
import type { ImportPreview } from '#protocol';
import { call } from '../api/client';
import { save } from '../api/files';
import { useAction } from '../api/use-action';
import { SettingsList } from '../count/settings-list';
import { plural } from '../format';
import { electionPath } from '../routes';
import { goTo } from '../session/address';
import { Figure } from '../ui/figure';
import { TroubleNotice } from '../ui/notice';
import { usePaging } from '../ui/use-paging';
import { Remarks } from './remarks';

const NAMED_AT_MOST = 8;

const ballotsIn = ({ boxes }: District): number => sumOf(boxes, (box) => box.ballots);

/** Each term that any district states, with the values that it has among them. */
function termsOf(districts: readonly District[]): Record<string, string> {
  const terms = {
    'Marks on a ballot': districts.flatMap(({ marks }) => (marks === undefined ? [] : grouped(marks))),
    Quorum: districts.flatMap(({ quorum }) => (quorum === undefined ? [] : grouped(quorum))),
    Minimum: districts.flatMap(({ minimum }) => (minimum === undefined ? [] : grouped(minimum))),
    'Further contests': districts.flatMap(({ contests = [] }) => contests.map(({ id }) => id)),
  };
  return Object.fromEntries(
    Object.entries(terms).flatMap(([label, all]) => {
      const values = [...new Set(all)];
      const more = values.length > NAMED_AT_MOST ? ' · …' : '';
      return values.length > 0 ? [[label, values.slice(0, NAMED_AT_MOST).join(' · ') + more]] : [];
    }),
  );
}

function Contents({ election }: { election: Election }): ReactElement {
  const { districts } = election;
  const [shown, more] = usePaging(districts, 10);
  const total = (of: (district: District) => number): string => grouped(sumOf(districts, of));
  const bounded = sumOf(districts, ({ boxes }) => boxes.filter((it) => it.most !== undefined).length);
  const sites = new Set(districts.flatMap(({ boxes }) => boxes.map((box) => box.site)));
  return (
    <>
      <h2>Ready to count: {election.name}</h2>
      <dl className="figures">
        <Figure label="Districts" value={grouped(districts.length)} />
        <Figure label="Seats" value={total((it) => it.seats)} />
        <Figure label="Boxes" value={total((it) => it.boxes.length)} />
        <Figure label={bounded > 0 ? 'Ballots, estimated' : 'Ballots'} value={total(ballotsIn)}>
          {bounded > 0 && `at most ${total(({ boxes }) => sumOf(boxes, (it) => it.most ?? it.ballots))}`}
        </Figure>
      </dl>
      <SettingsList
        settings={election}
        more={{
          ...(ruleOf(election).takes.threshold && { Threshold: formatThreshold(election.threshold) }),
          ...termsOf(districts),
          Reserve: grouped(districts.reduce((sum, it) => sum + it.reserve, 0n)),
          Sites: sites.size <= 3 ? [...sites].join(', ') : grouped(sites.size),
          ...(bounded > 0 && { 'Boxes known by a bound': grouped(bounded) }),
          'Boxes with a prior': total((it) => it.boxes.filter((box) => box.hasPrior).length),
        }}
      />
      <table>
        <thead>
          <tr>
            <th>District</th>
            <th>Candidates</th>
            <th className="number wide-only">Boxes</th>
            <th className="number">Ballots</th>
          </tr>
        </thead>
        <tbody>
          {shown.map((district) => {
            const names = district.candidates.map((it) => it.name);
            return (
              <tr key={district.id}>
                <th scope="row">{district.id}</th>
                <td>
                  {names.slice(0, NAMED_AT_MOST).join(' · ')}
                  {names.length > NAMED_AT_MOST && ` and ${plural(names.length - NAMED_AT_MOST, 'other')}`}
                </td>
                <td className="number wide-only">{grouped(district.boxes.length)}</td>
                <td className="number">{grouped(ballotsIn(district))}</td>
              </tr>
            );
          })}
        </tbody>
      </table>
      {more}
    </>
  );
}

export function Preview({
  preview: { document, notes, warnings },
}: {
  preview: ImportPreview;
}): ReactElement {
  // Parsed here for its defaults, so that the page shows what will really apply.
  const election = useMemo(() => parseElection(document), [document]);
  const starting = useAction();
  const create = (start: boolean): void =>
    starting.run(
      () =>
        call<{ id: string }>('POST', 'elections', {
          body: { ...document, start: start ? undefined : false },
          seconds: null,
        }),
      ({ id }) => goTo(electionPath(id)),
    );
  return (
    <section className="card stack">
      {election.ok && <Contents election={election.value} />}
      <Remarks tone="warn" title="Check before you start" lines={warnings} />
      <Remarks tone="info" title="How the files were read" lines={notes} />
      <TroubleNotice trouble={starting.trouble} />
      <div className="buttons end">
        <button onClick={() => save(new Blob([JSON.stringify(document)]), 'election.json')}>
          Save as JSON
        </button>
        <button aria-busy={starting.busy} onClick={() => create(false)}>
          Prepare it, and start later
        </button>
        <button className="primary large" aria-busy={starting.busy} onClick={() => create(true)}>
          Start the count
        </button>
      </div>
    </section>
  );
}
