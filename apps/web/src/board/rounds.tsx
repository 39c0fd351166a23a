import { useState, type ReactElement } from 'react';
import { grouped } from '#election';
import type { ContestStatus } from '#protocol';
import { byName, isPartial } from '#reports';
import { plural } from '../format';

const SHOWN_AT_FIRST = 3;

/** Figures only: a bar or a share would make a forecast of them. */
export function Rounds({ contest }: { contest: ContestStatus }): ReactElement {
  const { id, rounds = [], candidates } = contest;
  const [all, setAll] = useState(false);
  const from = all ? 0 : Math.max(0, rounds.length - SHOWN_AT_FIRST);
  const shown = rounds.slice(from);
  const standing = candidates.filter(({ name }) => byName(shown[0].tally, name) !== undefined);
  const partial = isPartial(contest);
  return (
    <>
      <div className="spread wrap">
        <h3 className="part">{partial ? 'Rounds of the ballots counted so far' : 'Rounds'}</h3>
        {rounds.length > SHOWN_AT_FIRST && (
          <button className="plain" onClick={() => setAll(!all)}>
            {all ? 'Show the last rounds' : `Show ${plural(from, 'earlier round')}`}
          </button>
        )}
      </div>
      <div className="rounds" tabIndex={0} role="group" aria-label={`Rounds of ${id}`}>
        <table>
          <thead>
            <tr>
              <th>Round</th>
              {shown.map((_, place) => (
                <th key={place} className="number">
                  {from + place + 1}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {standing.map(({ name }) => (
              <tr key={name}>
                <th scope="row">{name}</th>
                {shown.map(({ tally, eliminated, tied }, place) => (
                  <td key={place} className="number">
                    {eliminated.includes(name) && (
                      <span className="badge">{tied ? 'out in a tie' : 'out'}</span>
                    )}{' '}
                    {grouped(byName(tally, name) ?? '')}
                  </td>
                ))}
              </tr>
            ))}
            <tr className="quiet">
              <th scope="row">No choice left</th>
              {shown.map(({ exhausted }, place) => (
                <td key={place} className="number">
                  {grouped(exhausted)}
                </td>
              ))}
            </tr>
          </tbody>
        </table>
      </div>
      {(partial || rounds.some((it) => it.tied)) && (
        <p className="quiet small">
          {partial && 'The uncounted ballots could change these figures, and the order of going out. '}
          {rounds.some((it) => it.tied) && 'Clinch breaks no tie: the rounds after one show only one way on.'}
        </p>
      )}
    </>
  );
}
