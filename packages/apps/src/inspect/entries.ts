import type { Issue, Result } from '@ucri2/common';
import { decode, isObject, parseMessage, phrase, refuse } from '@ucri2/common/internal';
import { type Candidates, memberOf, type Subject, subjectOf } from './subject.js';

/** One message of a JSON text. */
export interface Entry {
  /** Its place in a broker's reply, such as `/messages/0`. Empty if it is the whole text. */
  within: string;
  found: Result<Subject>;
}

function isBlank(input: Uint8Array | string): boolean {
  if (typeof input === 'string') return input.trim() === '';
  const text = decode(input);
  return text.ok && text.value.trim() === '';
}

/** The envelopes in a reply of `/messaging/receive`. An open message may have an extension named `messages`. */
function envelopesIn(value: unknown): unknown[] | undefined {
  const messages = memberOf(value, 'messages');
  if (!isObject(value) || !Array.isArray(messages)) return undefined;
  const isReply =
    Object.keys(value).every((key) => /^(max)?messages$/i.test(key)) ||
    messages.some((each) => memberOf(memberOf(each, 'payload'), 'appId') !== undefined);
  return isReply ? messages : undefined;
}

/** The warnings on the whole text, and those below `within` by their path from there. */
function warningsFor(within: string, warnings: Issue[]): Issue[] {
  return warnings
    .filter(({ path }) => path === '' || path.startsWith(`${within}/`))
    .map((warning) => ({ ...warning, path: warning.path.slice(within.length) }));
}

/**
 * Reads a bare message, an envelope, or a broker's reply with a list of envelopes. There is always an entry,
 * since no verdict at all would pass for "valid".
 */
export function entriesIn(input: Uint8Array | string, candidates: Candidates): Entry[] {
  const whole = (found: Result<Subject>): Entry[] => [{ within: '', found }];
  const parsed = parseMessage(input);
  if (!parsed.ok) {
    const isEmpty = parsed.issues[0]?.code === 'invalid-json' && isBlank(input);
    return whole(isEmpty ? refuse('invalid-json', '', phrase('input-empty', 'is empty')) : parsed);
  }

  const envelopes = envelopesIn(parsed.value);
  if (!envelopes) return whole(subjectOf(parsed.value, candidates, parsed.warnings));
  if (envelopes.length === 0)
    return whole(refuse('wrong-length', '/messages', phrase('input-empty', 'is empty')));
  return envelopes.map((envelope, index) => {
    const within = `/messages/${index}`;
    return { within, found: subjectOf(envelope, candidates, warningsFor(within, parsed.warnings)) };
  });
}
