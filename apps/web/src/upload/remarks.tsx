import type { ReactNode } from 'react';
import { Notice } from '../ui/notice';

interface RemarksProps {
  tone: 'info' | 'warn' | 'bad';
  title: string;
  lines: readonly string[];
}

export function Remarks({ tone, title, lines }: RemarksProps): ReactNode {
  return (
    lines.length > 0 && (
      <Notice tone={tone} title={title}>
        <ul className="faults">
          {lines.map((line, index) => (
            <li key={index}>{line}</li>
          ))}
        </ul>
      </Notice>
    )
  );
}
