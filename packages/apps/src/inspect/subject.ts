import type { Issue, Message, Result } from '@ucri2/common';
import {
  isObject,
  type JsonObject,
  oneOf,
  parseMessage,
  phrase,
  type ReadableBlock,
  refuse,
} from '@ucri2/common/internal';
import { nameOf } from './kinds.js';
import { recognise } from './recognise.js';

type EnvelopeBlock = ReadableBlock<JsonObject, never>;

/** The two forms of an envelope. They belong to the client, which this package does not import. */
export interface Envelopes {
  sent: EnvelopeBlock;
  received: EnvelopeBlock;
}

/** What a document may turn out to be. */
export interface Candidates {
  kinds: Message[];
  envelopes: Envelopes;
}

/** The message that a document holds, and what it is taken for. */
export interface Subject {
  kind: Message;
  message: unknown;
  /** The other kinds that a bare message fits as well. */
  alternatives: Message[];
  envelope?: { value: JsonObject; block: EnvelopeBlock };
}

/** Issues within an envelope's message, by their path from the envelope. */
function withinData(issues: Issue[]): Issue[] {
  return issues.map((issue) => ({ ...issue, path: `/payload/data${issue.path}` }));
}

/** A member under any letter case of its name. */
export function memberOf(object: unknown, name: string): unknown {
  if (!isObject(object)) return undefined;
  return Object.entries(object).find(([key]) => key.toLowerCase() === name.toLowerCase())?.[1];
}

function openEnvelope(
  value: JsonObject,
  { kinds, envelopes }: Candidates,
  warnings: Issue[],
): Result<Subject> {
  const payload = memberOf(value, 'payload');
  let named = kinds;
  for (const key of ['appId', 'appVersion', 'schemaId'] as const) {
    const options = [...new Set(named.map((kind) => kind[key]))];
    named = named.filter((kind) => kind[key] === memberOf(payload, key));
    const code = key === 'schemaId' ? 'unknown-message' : 'unknown-app';
    if (named.length === 0) return refuse(code, `/payload/${key}`, oneOf(options));
  }
  if (memberOf(payload, 'contentType') === 'application/jose') {
    return refuse(
      'unsupported-content-type',
      '/payload/contentType',
      phrase('input-encrypted', 'says that the message is encrypted'),
    );
  }
  const data = memberOf(payload, 'data');
  if (typeof data !== 'string')
    return refuse('wrong-type', '/payload/data', phrase('data-not-text', 'must be the message as JSON text'));
  const parsed = parseMessage(data);
  if (!parsed.ok) return { ok: false, issues: withinData(parsed.issues) };

  const block = memberOf(value, 'sequenceId') === undefined ? envelopes.sent : envelopes.received;
  const subject = {
    kind: named[0] as Message,
    message: parsed.value,
    alternatives: [],
    envelope: { value, block },
  };
  return { ok: true, value: subject, warnings: [...warnings, ...withinData(parsed.warnings)] };
}

/** Works out which kind a bare message or a whole envelope is. `warnings` are those of parsing it. */
export function subjectOf(value: unknown, candidates: Candidates, warnings: Issue[]): Result<Subject> {
  if (!isObject(value))
    return refuse(
      'wrong-type',
      '',
      phrase('input-not-object', 'must be an object: one message or one envelope'),
    );
  // An open message may have an extension named `payload`, but hardly one with an appId in it.
  if (memberOf(memberOf(value, 'payload'), 'appId') !== undefined)
    return openEnvelope(value, candidates, warnings);

  const [kind, ...alternatives] = recognise(value, candidates.kinds);
  if (!kind) return refuse('unknown-message', '', phrase('input-unrecognised', 'resembles no message'));
  return { ok: true, value: { kind, message: value, alternatives }, warnings };
}

/** In words, such as "notification_text 1.0 notification, in an envelope". */
export function takenFor({ kind, alternatives, envelope }: Subject): string {
  const others = [...new Set(alternatives.map(({ appId }) => appId))].filter((appId) => appId !== kind.appId);
  const alsoFits = others.length > 0 ? `; it also fits ${others.join(', ')}` : '';
  return `${nameOf(kind)}${envelope ? ', in an envelope' : ''}${alsoFits}`;
}

/** The advice on a text is meant for a message's fields, and not for the whole message as text. */
function isAdviceOnData({ code, path }: Issue): boolean {
  return code === 'long-text' || (code === 'damaged-text' && path === '/payload/data');
}

/** Checks the message with one function and its envelope, if it has one, with another. */
export function check(
  { message, envelope }: Subject,
  checkMessage: (message: unknown) => Result<unknown>,
  envelopeCheck: 'validate' | 'read',
): Result<{ message: unknown; envelope?: JsonObject }> {
  // The message is parsed already, so a string is a fault here and not further JSON text.
  const inner = isObject(message)
    ? checkMessage(message)
    : refuse('wrong-type', '', phrase('data-not-object', 'must be an object'));
  if (!envelope) return inner.ok ? { ...inner, value: { message: inner.value } } : inner;
  const outer = envelope.block[envelopeCheck](envelope.value);
  if (!inner.ok || !outer.ok) {
    return {
      ok: false,
      issues: [...(outer.ok ? [] : outer.issues), ...(inner.ok ? [] : withinData(inner.issues))],
    };
  }
  const warnings = [
    ...outer.warnings.filter((warning) => !isAdviceOnData(warning)),
    ...withinData(inner.warnings),
  ];
  return { ok: true, value: { message: inner.value, envelope: outer.value }, warnings };
}

/** The message as a receiver would have it after `read`, or as it stands if `read` refuses it. */
export function messageToShow({ kind, message }: Subject): unknown {
  const read = isObject(message) ? kind.read(message) : undefined;
  return read?.ok ? read.value : message;
}
