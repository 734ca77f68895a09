import type { Result } from '@ucri2/common';
import { MessageDeliveryStatus } from '@ucri2/transport-layer-messages';
import { DeliveryStatus, type EnvelopePayload, ReceivedEnvelope } from '../generated.js';
import type { AnyApp, Settings } from '../options.js';
import type { Senders } from './senders.js';
import type { Received } from './types.js';

type Content = Result<{ schemaId: string; message: unknown }>;

/** The one exception to strictness: what the schema forbids in a status becomes a warning. */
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
  return { ok: false, issues: [{ code: 'unknown-app', path, message: "is not among the client's apps" }] };
}

/** Checks an envelope, its signature and its message. Throws where the registry is needed and unreachable. */
export async function openEnvelope(
  raw: Record<string, unknown>,
  receivedAt: number,
  senders: Senders,
  { oid, apps }: Settings,
): Promise<Result<Received>> {
  const read = ReceivedEnvelope.read(raw);
  if (!read.ok) return read;
  const envelope = read.value;
  const { source, signature, payload } = envelope;
  // Signed for this OID, whatever the envelope claims, and over the payload as it was written.
  const signed = { source, signature, destination: oid, payload: (raw.payload ?? payload) as object };
  const issue = await senders.distrust(signed, receivedAt);
  if (issue) return { ok: false, issues: [issue] };

  const content = readPayload(payload, apps);
  if (!content.ok) return content;
  const { appId, appVersion } = payload;
  const { warnings } = content;
  return { ok: true, value: { appId, appVersion, ...content.value, warnings, envelope }, warnings };
}
