import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { expect } from 'vitest';
import { OPENAPI } from '../../../packages/gateway/src/generated.js';
import { pathLike } from '../../../packages/gateway/src/routes/openapi.js';

// The document leaves replies open for later releases. Today's must have no member that it does not describe.
const OPEN = ['ConversationState', 'ResourceState'];
const schemas = Object.entries(OPENAPI.components.schemas).map(([name, schema]) => [
  name,
  { additionalProperties: OPEN.includes(name), ...schema },
]);
const ajv = addFormats(new Ajv2020({ strict: false }));
ajv.addSchema({ components: { schemas: Object.fromEntries(schemas) } }, 'openapi');

const PROBLEM = {
  content: { 'application/problem+json': { schema: { $ref: '#/components/schemas/Problem' } } },
};

/** Reads a reply, and fails unless the OpenAPI document describes it. */
export async function checkedReply(method, path, response) {
  const { status, headers } = response;
  const text = await response.text();
  const type = headers.get('content-type')?.split(';')[0];
  const body = type?.endsWith('json') ? JSON.parse(text) : text;
  const what = `${method} ${path} gave ${status} ${text.slice(0, 300)}`;

  const operation = pathLike(new URL(path, 'http://gateway').pathname)?.operations[method.toLowerCase()];
  const described = operation ? operation.responses[status] : [401, 404, 405].includes(status) && PROBLEM;
  expect(described, what).toBeTruthy();
  expect(Object.keys(described.content ?? {}), what).toEqual(type ? [type] : []);
  const { $ref } = described.content?.[type].schema ?? {};
  const validate = $ref && ajv.getSchema(`openapi${$ref}`);
  if (validate && !validate(body)) expect.fail(`${what}\n${JSON.stringify(validate.errors)}`);
  if (status >= 400 && operation) expect(described.description.split(', '), what).toContain(body.code);
  expect(headers.get('cache-control'), what).toBe('no-store');
  return { status, headers, body };
}

/** Calls a gateway as a dispatch system would. Every POST gets a new key, unless it is given one. */
export function callerOf({ url, token, fetch = globalThis.fetch }) {
  async function call(method, path, body, headers) {
    const isRaw = body === undefined || typeof body === 'string' || body instanceof Uint8Array;
    const all = { authorization: `Bearer ${token}`, 'idempotency-key': crypto.randomUUID(), ...headers };
    const response = await fetch(url + path, {
      method,
      headers: Object.entries(all).filter(([, value]) => value !== undefined),
      body: isRaw ? body : JSON.stringify(body),
    });
    return checkedReply(method, path, response);
  }
  return {
    call,
    get: (path) => call('GET', path),
    post: (path, body, key) => call('POST', path, body, key && { 'idempotency-key': key }),
    delete: (path) => call('DELETE', path),
  };
}

/** Matches a reply that is this problem. */
export function problem(status, code, more) {
  return { status, body: { status, code, ...more } };
}
