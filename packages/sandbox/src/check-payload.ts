import { APPS, appNamed } from '@ucri2/apps/internal';
import type { SendRequest } from '@ucri2/client/internal';
import type { Message, Payload } from '@ucri2/common';
import { parse } from '@ucri2/common/internal';
import { app as transportLayer } from '@ucri2/transport-layer-messages';
import { Refusal } from './refusal.js';
import type { Registry } from './registry.js';

function kindOf(payload: Payload): Message {
  const { appId, schemaId } = payload;
  if (appId === transportLayer.id)
    throw new Refusal('REQUEST_PAYLOAD_FORBIDDEN_APPID', 'Only a UCRM sends this app.');
  if (!APPS.some(({ app }) => app.id === appId))
    throw new Refusal('REQUEST_PAYLOAD_UNKNOWN_APPID', 'Unknown appId.');
  const app = appNamed(payload)?.app;
  if (!app) throw new Refusal('REQUEST_PAYLOAD_UNKNOWN_APPVERSION', 'Unknown appVersion.');
  const kind = Object.values(app.messages).find((message) => message.schemaId === schemaId);
  if (!kind) throw new Refusal('REQUEST_PAYLOAD_UNKNOWN_SCHEMAID', 'Unknown schemaId.');
  return kind;
}

function checkSupport({ payload, destinations }: SendRequest, registry: Registry): void {
  const { appId, appVersion, schemaId } = payload;
  const { supportedApps } = registry.get(destinations[0]);
  const entry = supportedApps.find((app) => app.appId === appId && app.appVersion === appVersion);
  if (!entry)
    throw new Refusal('REQUEST_PAYLOAD_UNSUPPORTED_APPID_OR_APPVERSION', 'The recipient lacks this app.');
  if (entry.unsupportedMessages?.includes(schemaId)) {
    throw new Refusal('REQUEST_PAYLOAD_UNSUPPORTED_MESSAGE', 'The recipient does not receive this message.');
  }
}

/**
 * Refuses a payload as the reference server does, and in its order: the names, the recipient, then the data.
 * The data must be JSON that fits its schema with no repairs, whatever its `contentType` says.
 */
export function checkPayload(request: SendRequest, registry: Registry, { takesAnything = false } = {}): void {
  const kind = kindOf(request.payload);
  if (!takesAnything) checkSupport(request, registry);
  const parsed = parse(request.payload.data);
  if (!parsed.ok) throw new Refusal('REQUEST_PAYLOAD_INVALID_JSON', parsed.issues);
  const checked = kind.validate(parsed.value);
  if (!checked.ok) throw new Refusal('REQUEST_PAYLOAD_INVALID_PER_APP_SPEC', checked.issues);
}
