import type { Participant } from '@ucri2/client';
import type { Payload } from '@ucri2/common';
import { parse } from '@ucri2/common/internal';
import { app as transportLayer } from '@ucri2/transport-layer-messages';
import { APPS, appNamed } from './apps.js';
import { Refusal } from './refusal.js';

/** Refuses a payload as a UCRM must: strictly by its schema, with no repairs. */
export function checkPayload(payload: Payload): void {
  const { appId, schemaId, contentType, data } = payload;
  if (appId === transportLayer.id)
    throw new Refusal('REQUEST_PAYLOAD_FORBIDDEN_APPID', 'Only a UCRM sends this app.');
  if (!APPS.some(({ app }) => app.id === appId))
    throw new Refusal('REQUEST_PAYLOAD_UNKNOWN_APPID', 'Unknown appId.');
  const app = appNamed(payload)?.app;
  if (!app) throw new Refusal('REQUEST_PAYLOAD_UNKNOWN_APPVERSION', 'Unknown appVersion.');
  const kind = Object.values(app.messages).find((message) => message.schemaId === schemaId);
  if (!kind) throw new Refusal('REQUEST_PAYLOAD_UNKNOWN_SCHEMAID', 'Unknown schemaId.');
  // A UCRM cannot look into an encrypted message.
  if (contentType === 'application/jose') return;
  const parsed = parse(data);
  if (!parsed.ok) throw new Refusal('REQUEST_PAYLOAD_INVALID_JSON', parsed.issues);
  const checked = kind.validate(parsed.value);
  if (!checked.ok) throw new Refusal('REQUEST_PAYLOAD_INVALID_PER_APP_SPEC', checked.issues);
}

export function checkSupport({ appId, appVersion, schemaId }: Payload, { supportedApps }: Participant): void {
  const entry = supportedApps.find((app) => app.appId === appId && app.appVersion === appVersion);
  if (!entry)
    throw new Refusal('REQUEST_PAYLOAD_UNSUPPORTED_APPID_OR_APPVERSION', 'The recipient lacks this app.');
  if (entry.unsupportedMessages?.includes(schemaId)) {
    throw new Refusal('REQUEST_PAYLOAD_UNSUPPORTED_MESSAGE', 'The recipient does not receive this message.');
  }
}
