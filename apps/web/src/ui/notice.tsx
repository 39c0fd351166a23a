import type { ReactElement, ReactNode } from 'react';
import type { Trouble } from '../api/client';
import { plural } from '../format';

interface NoticeProps {
  tone: 'good' | 'info' | 'warn' | 'bad';
  title?: string;
  children?: ReactNode;
}

export function Notice({ tone, title, children }: NoticeProps): ReactElement {
  return (
    <div className={`notice ${tone}`} role={tone === 'bad' ? 'alert' : 'status'}>
      {title && <strong className="notice-title">{title}</strong>}
      {children}
    </div>
  );
}

/** Sentences from the server that a person should read before going on. */
export function Warnings({
  lines = [],
  children,
}: {
  lines?: readonly string[];
  children?: ReactNode;
}): ReactNode {
  return (
    lines.length > 0 && (
      <Notice tone="warn">
        {lines.map((line, index) => (
          <p key={index}>{line}</p>
        ))}
        {children}
      </Notice>
    )
  );
}

/** What went wrong, with every fault and its place. */
export function TroubleNotice({ trouble }: { trouble: Trouble | null }): ReactNode {
  if (!trouble) return null;
  const { detail, errors = [] } = trouble;
  if (errors.length === 0) return <Notice tone="bad">{detail}</Notice>;
  const repeatsFirst = detail.toLowerCase().includes(errors[0].message.toLowerCase());
  return (
    <Notice tone="bad" title={repeatsFirst ? `${plural(errors.length, 'fault')} to put right` : detail}>
      <ul className="faults">
        {errors.map(({ path, message }, index) => (
          <li key={index}>
            {path && <code>{path}</code>} {message}
          </li>
        ))}
      </ul>
    </Notice>
  );
}
