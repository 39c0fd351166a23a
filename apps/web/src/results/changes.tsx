import type { ReactElement } from 'react';
import { grouped } from '#election';
import type { BoxFigures, BoxPreview, ResultsPreview, ResultsTaken } from '#protocol';
import { byName } from '#reports';
import { plural } from '../format';
import { electionPath } from '../routes';
import { Notice, Warnings } from '../ui/notice';
import { usePaging } from '../ui/use-paging';

/** In the order in which they need looking at. */
const CHANGES = [
  ['held', 'Would wait', 'warn'],
  ['changed', 'Changed', 'info'],
  ['added', 'Added', 'good'],
] as const;

const step = (before = 0, after = 0): string =>
  before === 0 ? grouped(after) : `${grouped(before)} → ${grouped(after)}`;

/** The figures of one contest that would not stay as they are. */
function differences(before: BoxFigures | undefined, after: BoxFigures | undefined): string {
  const [was, is] = [before?.figures, after?.figures];
  const lines: (readonly [string, number?, number?])[] = [
    ...Object.keys({ ...was?.votes, ...is?.votes }).map(
      (name) => [name, byName(was?.votes, name), byName(is?.votes, name)] as const,
    ),
    ['Blank', was?.blank, is?.blank],
    ['Invalid', was?.invalid, is?.invalid],
    ['Disputed', before?.disputed, after?.disputed],
  ];
  return lines
    .filter(([, from = 0, to = 0]) => from !== to)
    .map(([name, from, to]) => `${name} ${step(from, to)}`)
    .join(' · ');
}

function Row({ box: { district, box, change, why, before, after } }: { box: BoxPreview }): ReactElement {
  const [, label, tone] = CHANGES.find(([it]) => it === change) ?? [];
  const further = Object.entries(after?.contests ?? {}).flatMap(([id, figures]) => {
    const text = differences(byName(before?.contests, id), figures);
    return text ? `${id}: ${text}` : [];
  });
  const extent =
    after?.state === 'counted'
      ? 'all of the box'
      : `of ${after?.most ? 'at most ' : ''}${grouped(after?.most ?? after?.ballots ?? 0)}`;
  return (
    <li className="action-row">
      <div>
        <h3>
          {box} <small>{district}</small>
        </h3>
        {why && <p>{why}</p>}
        <p className="quiet">
          Ballots counted: {step(before?.inspected, after?.inspected)}, {extent}
        </p>
        {[differences(before, after), ...further].map((line, at) => line && <p key={at}>{line}</p>)}
      </div>
      <span className={`badge ${tone}`}>{label}</span>
    </li>
  );
}

/** What reports would do, box by box. */
export function Changes({ preview: { boxes, effects } }: { preview: ResultsPreview }): ReactElement {
  const [shown, more] = usePaging(
    CHANGES.flatMap(([change]) => boxes.filter((it) => it.change === change)),
    25,
  );
  return (
    <>
      {effects.length > 0 ? <Warnings lines={effects} /> : <p className="quiet">No outcome would change.</p>}
      <ul>
        {shown.map((it) => (
          <Row key={JSON.stringify([it.district, it.box])} box={it} />
        ))}
      </ul>
      {more}
    </>
  );
}

interface TakenProps {
  election: string;
  taken: ResultsTaken;
  /** If only one was reported. */
  box?: string;
}

export function Taken({
  election,
  taken: { added, changed, unchanged, held },
  box,
}: TakenProps): ReactElement {
  const sums = `Boxes: ${grouped(added)} added, ${grouped(changed)} changed, ${grouped(unchanged)} unchanged.`;
  return (
    <Notice
      tone={held > 0 ? 'warn' : 'good'}
      title={box === undefined ? 'The results are stored' : `The report for ${box} is stored`}
    >
      {box === undefined ? <p>{sums}</p> : unchanged > 0 && <p>It was there already.</p>}
      {held > 0 && (
        <a href={`#/${electionPath(election)}/attention`}>
          {plural(held, 'box waits', 'boxes wait')} for the supervisor
        </a>
      )}
    </Notice>
  );
}
