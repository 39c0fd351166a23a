import { cloneElement, useId, type ComponentProps, type ReactElement, type ReactNode } from 'react';

export function textOf(data: FormData, name: string): string {
  return String(data.get(name) ?? '').trim();
}

/** `undefined` for an empty field, which JSON then leaves out. */
export function optionalText(data: FormData, name: string): string | undefined {
  return textOf(data, name) || undefined;
}

export function optionalNumber(data: FormData, name: string): number | undefined {
  return textOf(data, name) === '' ? undefined : Number(textOf(data, name));
}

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

interface FieldProps {
  label: string;
  hint?: ReactNode;
  children: ReactElement<{ id?: string; 'aria-describedby'?: string }>;
}

export function Field({ label, hint, children }: FieldProps): ReactElement {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {cloneElement(children, { id, 'aria-describedby': hint ? `${id}-hint` : undefined })}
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
