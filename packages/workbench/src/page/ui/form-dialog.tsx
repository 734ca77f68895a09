import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Failure } from '../../protocol.js';
import { Problem } from './problem.js';

interface Props {
  title: string;
  /** The label of the button that submits. */
  action: string;
  /** What stands beside the buttons. */
  status?: string;
  /** Gives why it has not worked, or nothing. Without it, the form cannot be submitted. */
  submit: (() => Promise<Failure | undefined>) | undefined;
  onClose(): void;
  children: ComponentChildren;
}

/** A modal form. After a failure it stays open, with all that was typed. */
export function FormDialog({ title, action, status, submit, onClose, children }: Props): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const [isBusy, setIsBusy] = useState(false);
  const [failure, setFailure] = useState<Failure>();
  useLayoutEffect(() => {
    dialog.current?.showModal();
    dialog.current?.querySelector<HTMLElement>('select, [role=textbox]')?.focus();
  }, []);

  async function onSubmit(event: Event): Promise<void> {
    event.preventDefault();
    if (!submit || isBusy) return;
    setIsBusy(true);
    const failed = await submit();
    setIsBusy(false);
    setFailure(failed);
    if (!failed) dialog.current?.close();
  }

  return (
    <dialog ref={dialog} aria-label={title} onClose={onClose}>
      <form onSubmit={onSubmit}>
        <h2>{title}</h2>
        {children}
        <Problem failure={failure} />
        <div class="toolbar">
          <span class="gap quiet" role="status">
            {status}
          </span>
          <button type="button" onClick={() => dialog.current?.close()}>
            Cancel
          </button>
          <button type="submit" class="primary" disabled={!submit || isBusy}>
            {action}
          </button>
        </div>
      </form>
    </dialog>
  );
}

interface ButtonProps {
  label: string;
  disabled?: boolean;
  /** Made anew at each click, so that it starts empty. */
  dialog(onClose: () => void): VNode;
}

export function DialogButton({ label, disabled = false, dialog }: ButtonProps): VNode {
  const [isOpen, setIsOpen] = useState(false);
  return (
    <>
      <button type="button" disabled={disabled} onClick={() => setIsOpen(true)}>
        {label}
      </button>
      {isOpen && dialog(() => setIsOpen(false))}
    </>
  );
}
