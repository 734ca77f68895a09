import type { Issue, Message, Payload, Result } from '@ucri2/common';
import { isObject, type JsonObject } from '@ucri2/common/internal';
import { type Choice, kindsFor, upgradeOf } from '../catalogue.js';
import { check, type Subject, subjectOf } from '../input/subject.js';
import { printNotes } from '../notes.js';
import { printJson } from '../terminal.js';
import { eachDocument } from './each-document.js';

type Command = (files: string[], choice: Choice) => Promise<void>;

/** A command that prints each document's new form to standard output, and its notes to standard error. */
function rewriting(done: string, rewrite: (subject: Subject) => Result<unknown>): Command {
  return (files, choice) => {
    const kinds = kindsFor(choice);
    return eachDocument(files, async (document) => {
      const found = subjectOf(document.bytes, kinds);
      const subject = found.ok ? found.value : undefined;
      const result = found.ok ? rewrite(found.value) : found;
      const warnings = [found, result].flatMap((each) => (each.ok ? each.warnings : []));
      const issues = result.ok ? [] : result.issues;
      await printNotes(process.stderr, {
        document,
        subject,
        verdict: result.ok ? done : 'refused',
        issues,
        warnings,
      });
      // Several documents come out as JSON Lines, so that the output can be read again.
      if (result.ok) await printJson(result.value, document.line || files.length > 1 ? 0 : 2);
      return result.ok;
    });
  };
}

const STALE_SIGNATURE: Issue = {
  code: 'bad-signature',
  path: '/signature',
  message: 'no longer fits the changed payload',
};

/** Reads the message as `target`, and puts it back into its envelope if it came in one. */
function mend(
  subject: Subject,
  target: Message,
  read: (message: unknown) => Result<unknown>,
): Result<unknown> {
  const result = check(subject, read, 'read');
  if (!result.ok) return result;
  const { message, envelope } = result.value;
  if (!envelope) return { ...result, value: message };

  const before = envelope.payload as Payload;
  // An untouched message keeps its text, and so its signature.
  const isUntouched = target === subject.kind && JSON.stringify(message) === JSON.stringify(subject.message);
  const payload = isUntouched ? before : { ...before, ...target.toPayload(message) };
  const isStale =
    envelope.signature && JSON.stringify(payload) !== JSON.stringify(subject.envelope?.value.payload);
  return {
    ok: true,
    value: { ...envelope, payload },
    warnings: [...result.warnings, ...(isStale ? [STALE_SIGNATURE] : [])],
  };
}

export const fix = rewriting('fixed', (subject) => mend(subject, subject.kind, subject.kind.read));

export const upgrade = rewriting('upgraded to 1.0', (subject) => {
  const way = upgradeOf(subject.kind);
  return mend(subject, way.target, way.upgrade);
});

export const redact = rewriting('redacted', ({ kind, message, envelope }) => {
  // A faulty message is the one that gets attached to a bug report, so it is redacted as it stands.
  const redacted = kind.redact(message);
  if (!envelope) return { ok: true, value: redacted, warnings: [] };
  const outer = envelope.block.redact(envelope.value) as { payload?: JsonObject };
  const { appId, appVersion, schemaId } = kind;
  const payload = {
    ...(isObject(outer.payload) && outer.payload),
    appId,
    appVersion,
    schemaId,
    data: JSON.stringify(redacted),
  };
  return { ok: true, value: { ...outer, payload }, warnings: [] };
});
