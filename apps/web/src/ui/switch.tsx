import type { ReactElement } from 'react';

interface SwitchProps<T> {
  label: string;
  options: readonly (readonly [value: T, name: string])[];
  value: T;
  onChange(value: T): void;
}

export function Switch<T>({ label, options, value, onChange }: SwitchProps<T>): ReactElement {
  return (
    <div className="switch" role="group" aria-label={label}>
      {options.map(([option, name]) => (
        <button key={name} type="button" aria-pressed={option === value} onClick={() => onChange(option)}>
          {name}
        </button>
      ))}
    </div>
  );
}
