import { cloneElement, useId, type ComponentProps, type ReactElement, type ReactNode } from 'react';

type FormProps = Omit<ComponentProps<'form'>, 'onSubmit'> & { onSubmit(data: FormData): void };

export function Form({ onSubmit, ...rest }: FormProps): ReactElement {
  return (
    <form
      {...rest}
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit(new FormData(event.currentTarget));
      }}
    />
  );
}

export function FaultText({ id, children }: { id?: string; children?: string }): ReactNode {
  return (
    children && (
      <p id={id} className="fault">
        {children}
      </p>
    )
  );
}

interface FieldProps {
  label: string;
  hint?: ReactNode;
  fault?: string;
  children: ReactElement<{ id?: string; 'aria-describedby'?: string; 'aria-invalid'?: boolean }>;
}

export function Field({ label, hint, fault, children }: FieldProps): ReactElement {
  const id = useId();
  const described = fault ? `${id}-fault` : hint ? `${id}-hint` : undefined;
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {cloneElement(children, { id, 'aria-describedby': described, ...(fault && { 'aria-invalid': true }) })}
      <FaultText id={`${id}-fault`}>{fault}</FaultText>
      {hint && <small id={`${id}-hint`}>{hint}</small>}
    </div>
  );
}

/** Options whose value is exactly the name: without `value` a browser would collapse its spaces. */
export function Options({ names }: { names: readonly string[] }): ReactNode {
  return names.map((name) => (
    <option key={name} value={name}>
      {name}
    </option>
  ));
}
