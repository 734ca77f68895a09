import type { Issue, Message, Payload, Result } from '@ucri2/common';
import { isObject, type JsonObject, parse, phrase } from '@ucri2/common/internal';
import type { Verdict } from './judge.js';
import { upgradeOf } from './kinds.js';
import { check, type Subject } from './subject.js';

const STALE_SIGNATURE: Issue = {
  code: 'bad-signature',
  path: '/signature',
  ...phrase('signature-stale', 'no longer fits the changed payload'),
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
  const written = parse(before.data);
  const isUntouched =
    target === subject.kind && written.ok && JSON.stringify(message) === JSON.stringify(written.value);
  const payload = isUntouched ? before : { ...before, ...target.toPayload(message) };
  const isStale =
    envelope.signature && JSON.stringify(payload) !== JSON.stringify(subject.envelope?.value.payload);
  return {
    ok: true,
    value: { ...envelope, payload },
    warnings: [...result.warnings, ...(isStale ? [STALE_SIGNATURE] : [])],
  };
}

function fix(subject: Subject): Result<unknown> {
  return mend(subject, subject.kind, subject.kind.read);
}

function upgrade(subject: Subject): Result<unknown> {
  const way = upgradeOf(subject.kind);
  return mend(subject, way.target, way.upgrade);
}

function redact({ kind, message, envelope }: Subject): Result<unknown> {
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
}

const TOOLS = { fix, upgrade, redact };

export type Tool = keyof typeof TOOLS;

/** Gives the new form of a message or an envelope as `value`, unless there are `issues`. */
export function rewrite(found: Result<Subject>, tool: Tool): Verdict & { value?: unknown } {
  if (!found.ok) return { subject: undefined, issues: found.issues, warnings: [] };
  const subject = found.value;
  const result = TOOLS[tool](subject);
  return result.ok
    ? { subject, issues: [], warnings: [...found.warnings, ...result.warnings], value: result.value }
    : { subject, issues: result.issues, warnings: found.warnings };
}
