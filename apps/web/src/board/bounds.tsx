import type { ReactNode } from 'react';
import { grouped } from '#election';
import type { DistrictDetail } from '#protocol';
import { contestsIn } from '#reports';
import { usePaging } from '../ui/use-paging';

/** The boxes whose `most` a proof of the district trusts. */
export function Bounds({ district }: { district: DistrictDetail }): ReactNode {
  const [shown, more] = usePaging(
    district.boxList.filter(({ most }) => most !== undefined),
    10,
  );
  const isTrusted = contestsIn(district).some(({ proof }) =>
    proof?.trusts?.some((it) => it.kind === 'bound'),
  );
  return (
    isTrusted && (
      <section className="card stack off-wall">
        <div>
          <h2>Bounds that the proof trusts</h2>
          <p className="quiet">It holds as long as none of these boxes has more ballots.</p>
        </div>
        <table>
          <thead>
            <tr>
              <th>Box</th>
              <th className="number">Counted</th>
              <th className="number">At most</th>
            </tr>
          </thead>
          <tbody>
            {shown.map(({ id, inspected, most = 0 }) => (
              <tr key={id}>
                <th scope="row">{id}</th>
                <td className="number">{grouped(inspected)}</td>
                <td className="number">{grouped(most)}</td>
              </tr>
            ))}
          </tbody>
        </table>
        {more}
      </section>
    )
  );
}
