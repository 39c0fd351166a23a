import type { ReactElement, ReactNode } from 'react';

export function NavLink({
  to,
  current,
  children,
}: {
  to: string;
  current: boolean;
  children: ReactNode;
}): ReactElement {
  return (
    <a href={`#/${to}`} aria-current={current ? 'page' : undefined}>
      {children}
    </a>
  );
}
