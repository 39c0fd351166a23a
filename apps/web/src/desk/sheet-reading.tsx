import { useState, type ReactElement } from 'react';
import type { SheetReading } from '#protocol';
import { linesFor, placesIn, withMark, type Mark } from '../figures/ballot';
import type { Contest } from '../figures/contest';
import { labelOf } from '../figures/lines';
import { Form } from '../ui/form';
import { textOf } from '../ui/form-data';
import { KeyPad } from './key-pad';
import { LINE_KEYS, markInWords, markKeys, marksInWords, promptFor } from './pad-keys';

interface Props {
  contest: Contest;
  busy: boolean;
  onRead(reading: SheetReading): void;
}

const NO_VOTE = ['blank', 'invalid', 'disputed'] as const;

export function OneVote({ contest, busy, onRead }: Props): ReactElement {
  const choices: [label: string, reading: SheetReading][] = [
    ...contest.candidates.map((candidate): [string, SheetReading] => [
      candidate,
      { result: 'vote', candidate },
    ]),
    ['Blank', { result: 'blank' }],
    ['Invalid', { result: 'invalid' }],
    ['Disputed: leave it to the supervisor', { result: 'disputed' }],
  ];
  return (
    <Form className="stack" onSubmit={(data) => onRead(choices[Number(textOf(data, 'reading'))][1])}>
      <fieldset className="readings">
        <legend>What is this ballot?</legend>
        {choices.map(([label], index) => (
          <label key={index} className="choice">
            <input type="radio" name="reading" value={index} required autoFocus={index === 0} /> {label}
          </label>
        ))}
      </fieldset>
      <button className="primary large" aria-busy={busy}>
        Record this reading
      </button>
    </Form>
  );
}

function readingOf(contest: Contest, marks: readonly Mark[]): SheetReading {
  const [line] = linesFor(contest, marks);
  if (line === 'blank' || line === 'invalid') return { result: line };
  const places = placesIn(contest, marks);
  return { result: 'vote', candidates: places.map((j) => contest.candidates[j]) };
}

export function SeveralMarks({ contest, onRead }: Props): ReactElement {
  const [marks, setMarks] = useState<readonly Mark[]>([]);
  const [result, setResult] = useState<(typeof NO_VOTE)[number] | null>(null);
  const choose = (nextMarks: readonly Mark[], nextResult: typeof result = null): void => {
    setMarks(nextMarks);
    setResult(nextResult);
  };
  const reading = result ? { result } : marks.length > 0 ? readingOf(contest, marks) : null;
  const chosen = result && labelOf(contest, result);
  const words =
    reading?.result === 'disputed'
      ? 'Leave it to the supervisor'
      : `Record: ${chosen ?? marksInWords(contest, marks)}`;
  const keys = [
    ...markKeys(contest, marks, (mark) => choose(withMark(contest, marks, mark))),
    ...NO_VOTE.map((it) => ({
      key: LINE_KEYS[it],
      label: labelOf(contest, it),
      size: 'other' as const,
      lit: it === result,
      press: () => choose([], it),
    })),
  ];
  return (
    <>
      <h3>{promptFor(contest)}</h3>
      <KeyPad
        label={promptFor(contest)}
        keys={keys}
        last={marks.length > 0 ? markInWords(contest, marks[marks.length - 1]) : chosen}
        enter={{ label: reading ? words : 'Record', ready: reading !== null }}
        onUndo={() => choose(marks.slice(0, -1))}
        onEnter={() => reading && onRead(reading)}
      />
    </>
  );
}
