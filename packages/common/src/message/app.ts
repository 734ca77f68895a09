import { isRequired, mustBe, type Result, refuse, says } from '../issue/issue.js';
import { neverThrow } from '../issue/never-throw.js';
import { hasOwnKey, isObject } from '../json/json-value.js';
import { oneOf } from '../schema/scalar-fault.js';
import type { App, AppMessage, Message, RegistryEntry, Role } from './types.js';
import { isEnvelope, refuseWrapper } from './wrapper.js';

/** `sentBy` has the schemaIds that each role sends, and is empty where the app allows no roles. */
export function defineApp<
  Id extends string,
  Version extends string,
  Messages extends Record<string, Message>,
  Roles extends Role,
>(
  id: Id,
  version: Version,
  messages: Messages,
  sentBy: Record<Roles, string[]>,
): App<Id, Version, Messages, Roles> {
  function read(payload: unknown): Result<unknown> {
    if (!isObject(payload)) return refuse('wrong-type', '', says`must be a payload object`);
    if (isEnvelope(payload)) return refuseWrapper();
    const { appId, appVersion, schemaId, contentType, data } = payload;
    if (appId !== id) return refuse('unknown-app', '/appId', mustBe(id));
    if (appVersion !== version) return refuse('unknown-app', '/appVersion', mustBe(version));
    const kind = Object.values(messages).find((message) => message.schemaId === schemaId);
    if (!kind) return refuse('unknown-message', '/schemaId', oneOf(Object.keys(messages)));
    if (contentType !== 'application/json') {
      return refuse('unsupported-content-type', '/contentType', mustBe('application/json'));
    }
    if (data === undefined) return refuse('missing-field', '/data', isRequired());
    const result = kind.read(data);
    return result.ok ? { ...result, value: { schemaId, message: result.value } } : result;
  }

  function registryEntry(role?: Roles): RegistryEntry {
    const entry = { appId: id, appVersion: version };
    if (role === undefined) return entry;
    if (!hasOwnKey(sentBy, role)) throw new TypeError(`${id} has no such role`);
    // A UCRM checks this list against the recipient, so it names what the role itself sends.
    return sentBy[role].length > 0 ? { ...entry, unsupportedMessages: [...sentBy[role]] } : entry;
  }

  return {
    id,
    version,
    messages,
    read: (payload) => neverThrow(() => read(payload)) as Result<AppMessage<Messages>>,
    registryEntry,
  };
}
