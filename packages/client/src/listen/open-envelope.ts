import type { Issue, Result } from '@ucri2/common';
import { phrase } from '@ucri2/common/internal';
import { MessageDeliveryStatus } from '@ucri2/transport-layer-messages';
import { DeliveryStatus, type EnvelopePayload, ReceivedEnvelope } from '../generated.js';
import type { AnyApp, Settings } from '../options.js';
import type { SignedParts } from '../signature.js';
import { keyOf } from './seen.js';
import type { KeyedReceived } from './types.js';

type Content = Result<{ schemaId: string; message: unknown }>;

// Nothing depends on these and no signature covers them, so a fault in one stops no message.
const INCIDENTAL = ['sentDate', 'timeout', 'ack', 'description', 'tags'];

/** Warns only of the fields that it leaves out. The envelope's repairs say nothing about the message. */
function readFields(raw: Record<string, unknown>): Result<ReceivedEnvelope> {
  const first = ReceivedEnvelope.read(raw);
  if (first.ok) return { ...first, warnings: [] };
  const faulty = INCIDENTAL.filter((name) => first.issues.some(({ path }) => path.split('/')[1] === name));
  const second = ReceivedEnvelope.read({
    ...raw,
    ...Object.fromEntries(faulty.map((name) => [name, undefined])),
  });
  const warnings = faulty.map(
    (name): Issue => ({
      code: 'removed',
      path: '',
      ...phrase('envelope-field-left-out', `came in an envelope whose faulty ${name} was left out`, { name }),
    }),
  );
  return second.ok ? { ...second, warnings } : second;
}

/** A failure report must not be lost, so what the schema forbids in a status becomes a warning. */
function readStatus({ data }: EnvelopePayload): Content {
  const read = DeliveryStatus.read(data);
  if (!read.ok) return read;
  const strict = MessageDeliveryStatus.validate(read.value);
  return {
    ok: true,
    value: { schemaId: MessageDeliveryStatus.schemaId, message: read.value },
    warnings: strict.ok ? read.warnings : [...read.warnings, ...strict.issues],
  };
}

function readPayload(payload: EnvelopePayload, apps: readonly AnyApp[]): Content {
  const names = ['appId', 'appVersion', 'schemaId'] as const;
  if (names.every((name) => payload[name] === MessageDeliveryStatus[name])) return readStatus(payload);
  const app = apps.find(({ id, version }) => id === payload.appId && version === payload.appVersion);
  if (app) return app.read(payload);
  const path = apps.some(({ id }) => id === payload.appId) ? '/payload/appVersion' : '/payload/appId';
  return {
    ok: false,
    issues: [{ code: 'unknown-app', path, ...phrase('app-not-installed', "is not among the client's apps") }],
  };
}

/** Checks an envelope, its signature and its message. It throws only what `distrust` throws. */
export async function openEnvelope(
  raw: Record<string, unknown>,
  distrust: (signed: SignedParts) => Promise<Issue | undefined>,
  { oid, apps }: Settings,
): Promise<Result<KeyedReceived>> {
  const read = readFields(raw);
  if (!read.ok) return read;
  const envelope = read.value;
  const { source, signature, payload } = envelope;
  // Signed for this OID, whatever the envelope claims, and over the payload as it was written.
  const signed = { source, signature, destination: oid, payload: (raw.payload ?? payload) as object };
  const issue = await distrust(signed);
  if (issue) return { ok: false, issues: [issue] };

  const content = readPayload(payload, apps);
  if (!content.ok) return content;
  const { appId, appVersion } = payload;
  const warnings = [...read.warnings, ...content.warnings];
  const value = { appId, appVersion, ...content.value, warnings, envelope, key: keyOf(envelope) };
  return { ok: true, value, warnings };
}
