import type { ReactNode } from 'react';
import { Notice } from '../ui/notice';
import { forForm } from './controls';

interface RemarksProps {
  tone: 'info' | 'warn' | 'bad';
  title: string;
  lines: readonly string[];
  worded?: (line: string) => string;
}

export function Remarks({ tone, title, lines, worded = forForm }: RemarksProps): ReactNode {
  return (
    lines.length > 0 && (
      <Notice tone={tone} title={title}>
        <ul className="faults">
          {lines.map((line, index) => (
            <li key={index}>{worded(line)}</li>
          ))}
        </ul>
      </Notice>
    )
  );
}
