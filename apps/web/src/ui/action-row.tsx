import type { ReactElement, ReactNode } from 'react';

/** Something to do, what it means, and its buttons. */
export function ActionRow({
  title,
  text,
  children,
}: {
  title: string;
  text: string;
  children: ReactNode;
}): ReactElement {
  return (
    <li className="action-row">
      <div>
        <h3>{title}</h3>
        <p className="quiet">{text}</p>
      </div>
      <div className="buttons">{children}</div>
    </li>
  );
}
