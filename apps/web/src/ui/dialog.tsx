import { useEffect, useId, useRef, type ReactElement, type ReactNode } from 'react';
import { LIMITS } from '#election';
import type { Action } from '../api/use-action';
import { Field, Form } from './form';
import { TroubleNotice } from './notice';

interface DialogProps {
  title: string;
  /** The label of the button that acts. */
  confirm: string;
  danger?: boolean;
  /** It only informs, so there is nothing to go back from. */
  noWayBack?: boolean;
  action?: Action;
  onConfirm(data: FormData): void;
  onClose(): void;
  children: ReactNode;
}

/** A modal form. The browser keeps the focus inside it and closes it on Escape. */
export function Dialog({
  title,
  confirm,
  danger,
  noWayBack,
  action,
  onConfirm,
  onClose,
  children,
}: DialogProps): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  const heading = useId();
  useEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} aria-labelledby={heading} onClose={onClose}>
      <Form className="stack" onSubmit={onConfirm}>
        <h2 id={heading}>{title}</h2>
        {children}
        <TroubleNotice trouble={action?.trouble ?? null} />
        <div className="buttons end">
          {!noWayBack && (
            <button type="button" onClick={() => dialog.current?.close()}>
              Back
            </button>
          )}
          <button
            className={danger ? 'danger' : 'primary'}
            aria-busy={action?.busy}
            // The second click of a double click must not answer a question that the first one brought up.
            onClick={(event) => event.detail > 1 && event.preventDefault()}
          >
            {confirm}
          </button>
        </div>
      </Form>
    </dialog>
  );
}

export function ReasonField({ required }: { required: boolean }): ReactElement {
  return (
    <Field label={required ? 'Reason' : 'Reason (optional)'} hint="It goes in the audit log, with your name.">
      <input name="reason" required={required} maxLength={LIMITS.reasonLength} autoComplete="off" />
    </Field>
  );
}
