import type { Message, Result } from '@ucri2/common';
import { parse } from '@ucri2/common/internal';
import type { ComponentChildren, VNode } from 'preact';
import type { Failure } from '../../protocol.js';
import { CheckedText } from '../editor/checked-text.js';
import { findingsOf } from '../ui/findings.js';
import { FormDialog } from '../ui/form-dialog.js';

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
  const result = checked(props);
  return (
    <FormDialog
      title={title}
      action="Send"
      status={result.ok ? 'The message is valid.' : 'The message cannot be sent like this.'}
      submit={result.ok ? () => send(result.value) : undefined}
      onClose={onClose}
    >
      {children}
      <CheckedText label="Message" text={text} onChange={setText} findings={findingsOf(result)} />
    </FormDialog>
  );
}
