import type { Message, Result } from '@ucri2/common';
import { parse } from '@ucri2/common/internal';
import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Failure } from '../../protocol.js';
import { CheckedText } from '../editor/checked-text.js';
import { findingsOf } from '../ui/findings.js';
import { Problem } from '../ui/problem.js';

interface Props {
  title: string;
  kind: Message;
  text: string;
  setText(text: string): void;
  /** A further check of a valid message. */
  check?(message: unknown): Result<unknown> | undefined;
  /** Gives why it has not worked, or nothing. */
  send(message: unknown): Promise<Failure | undefined>;
  onClose(): void;
  /** Fields above the editor. */
  children?: ComponentChildren;
}

function checked({ kind, text, check }: Props): Result<unknown> {
  const parsed = parse(text);
  const valid = parsed.ok ? kind.validate(parsed.value) : parsed;
  const further = valid.ok ? check?.(valid.value) : undefined;
  return further && !further.ok ? further : valid;
}

/** Edits a message with live checking, and sends it once it is valid. */
export function SendDialog(props: Props): VNode {
  const { title, text, setText, send, onClose, children } = props;
  const dialog = useRef<HTMLDialogElement>(null);
  const [isSending, setIsSending] = useState(false);
  const [failure, setFailure] = useState<Failure>();
  const result = checked(props);
  useLayoutEffect(() => {
    dialog.current?.showModal();
    dialog.current?.querySelector<HTMLElement>('select, [role=textbox]')?.focus();
  }, []);

  async function onSubmit(event: Event): Promise<void> {
    event.preventDefault();
    if (!result.ok || isSending) return;
    setIsSending(true);
    const failed = await send(result.value);
    setIsSending(false);
    setFailure(failed);
    if (!failed) dialog.current?.close();
  }

  return (
    <dialog ref={dialog} aria-label={title} onClose={onClose}>
      <form onSubmit={onSubmit}>
        <h2>{title}</h2>
        {children}
        <CheckedText label="Message" text={text} onChange={setText} findings={findingsOf(result)} />
        <Problem failure={failure} />
        <div class="toolbar">
          <span class="gap quiet" role="status">
            {result.ok ? 'The message is valid.' : 'The message cannot be sent like this.'}
          </span>
          <button type="button" onClick={() => dialog.current?.close()}>
            Cancel
          </button>
          <button type="submit" class="primary" disabled={!result.ok || isSending}>
            Send
          </button>
        </div>
      </form>
    </dialog>
  );
}
