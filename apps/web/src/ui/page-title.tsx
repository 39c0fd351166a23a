import { useEffect, type ReactElement } from 'react';

/** The page's heading, which is also the tab's title. */
export function PageTitle({ children }: { children: string }): ReactElement {
  useEffect(() => {
    document.title = `${children} · Clinch`;
  }, [children]);
  return <h1>{children}</h1>;
}
