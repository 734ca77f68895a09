import { type Result, refuse, says } from '../issue/issue.js';
import { isObject } from '../json/json-value.js';

function isPayload(value: unknown): boolean {
  return isObject(value) && 'appId' in value && 'data' in value;
}

export function isEnvelope(value: unknown): boolean {
  return isObject(value) && isPayload(value.payload);
}

export function isWrapper(value: unknown): boolean {
  return isPayload(value) || isEnvelope(value);
}

/** Nothing is unpacked, since that would pass over the app's name and the signature. */
export function refuseWrapper(): Result<never> {
  return refuse('wrong-type', '', says`is a whole payload or envelope; give the payload to app.read`);
}
