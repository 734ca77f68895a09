import { randomUUID } from 'node:crypto';
import { type Issue, type Message, ValidationError } from '@ucri2/common';
import { type Phrase, phrase } from '@ucri2/common/internal';
import type { Letter } from './model.js';

/** A checked copy of a message to send. What the caller does with the original afterwards changes nothing. */
export function letterTo(peer: string, kind: Message, message: unknown): Letter {
  const checked = kind.validate(message);
  if (!checked.ok) throw new ValidationError(checked.issues);
  const { appId, appVersion, schemaId } = kind;
  const copy: object = JSON.parse(JSON.stringify(checked.value));
  return {
    direction: 'out',
    messageId: randomUUID(),
    peer,
    appId,
    appVersion,
    schemaId,
    message: copy,
    warnings: checked.warnings,
  };
}

export function refusal(code: Issue['code'], says: Phrase): ValidationError {
  return new ValidationError([{ code, path: '', ...says }]);
}

export function unknownConversation(): ValidationError {
  return refusal(
    'foreign-id',
    phrase('conversation-unknown', "names no conversation of this room; pass a conversation's id"),
  );
}
