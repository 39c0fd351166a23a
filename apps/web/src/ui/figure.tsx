import type { ReactElement, ReactNode } from 'react';

/** One headline figure, inside a `<dl className="figures">`. */
export function Figure({
  label,
  value,
  children,
}: {
  label: string;
  value: string;
  children?: ReactNode;
}): ReactElement {
  return (
    <div>
      <dt>{label}</dt>
      <dd className={value.length > 13 ? 'value long' : 'value'}>{value}</dd>
      {children && <dd className="detail">{children}</dd>}
    </div>
  );
}
