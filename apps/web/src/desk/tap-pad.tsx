import type { ReactElement } from 'react';
import { grouped } from '#election';
import { ballotInWords } from '../figures/ballot';
import { contestsOn } from '../figures/contest';
import { ballotsIn, parseCount } from '../figures/counts';
import { labelOf, lineFor, spoiledLines, type Line } from '../figures/lines';
import { stored, useStored } from '../stored';
import { mark, record, roomIn, tap, undo, type Draft } from './draft';
import { KeyPad, type PadKey } from './key-pad';
import { LINE_KEYS, markInWords, markKeys, marksInWords, promptFor } from './pad-keys';

const staying = stored('sessionStorage', 'staying', false);

function lastInWords({ job, at, marks, taps }: Draft): string | null {
  const contests = contestsOn(job);
  const [lastMark, last] = [marks.at(-1), taps.at(-1)];
  if (lastMark !== undefined) return markInWords(contests[at], lastMark);
  if (!last) return null;
  const contest = contests[last.contest];
  return `${ballotInWords(contest, last.lines)}${last.contest === at ? '' : ` in ${contest.id}`}`;
}

interface Props {
  draft: Draft;
  onChange(edit: (draft: Draft) => Draft): void;
  onDone(): void;
}

export function TapPad({ draft, onChange, onDone }: Props): ReactElement {
  const stay = useStored(staying);
  const { job, at, marks, taps } = draft;
  const contests = contestsOn(job);
  const [contest, typed, last] = [contests[at], draft.typed[at], taps.at(-1)];
  const [isOneTap, ready] = [contest.form === 'one', marks.length > 0];
  const counter = (line: Line): Pick<PadKey, 'shown' | 'lit'> => ({
    shown: grouped(parseCount(typed[line]) ?? '?'),
    lit: !ready && last?.contest === at && last.lines.includes(line),
  });
  const votes = markKeys(contest, marks, (added) => onChange((it) => mark(it, added, stay)));
  const keys = [
    ...(isOneTap ? votes.map((key, j) => ({ ...key, ...counter(lineFor(j)) })) : votes),
    ...spoiledLines(contest).map((line): PadKey => ({
      key: LINE_KEYS[line],
      label: labelOf(contest, line),
      size: line === 'absent' ? 'low' : 'other',
      ...counter(line),
      press: () => onChange((it) => tap(it, [line], stay)),
    })),
  ];
  const next = (ballotsIn(contest, typed) ?? 0) + 1;
  const enter = { ready, label: ready ? `Record: ${marksInWords(contest, marks)}` : 'Record' };
  return (
    <>
      {(contests.length > 1 || !isOneTap) && (
        <p className="prompt">
          <strong aria-live="polite">
            {next > roomIn(draft) ? 'All are entered' : `Ballot ${grouped(job.first + next - 1)}`}
          </strong>{' '}
          <span className="quiet small">{promptFor(contest)}</span>
        </p>
      )}
      <KeyPad
        label={contests.length > 1 ? `${contest.id}: ${promptFor(contest)}` : promptFor(contest)}
        keys={keys}
        last={lastInWords(draft)}
        enter={isOneTap ? undefined : enter}
        onUndo={() => onChange(undo)}
        onEnter={ready ? () => onChange((it) => record(it, stay)) : onDone}
      />
      {contests.length > 1 && (
        <label className="choice small">
          <input type="checkbox" checked={stay} onChange={() => staying.set(!stay)} /> Finish one contest
          before the next
        </label>
      )}
    </>
  );
}
