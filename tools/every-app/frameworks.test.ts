import { sValidator } from '@hono/standard-validator';
import { Incident } from '@ucri2/incident-transfer-with-patient';
import { Incident as IncidentDefinition } from '@ucri2/incident-transfer-with-patient/typebox';
import { Ajv } from 'ajv';
import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import Fastify from 'fastify';
import { Hono } from 'hono';
import { describe, expect, it } from 'vitest';
import { incident } from '../fixtures/samples.js';
import { MESSAGES } from '../testing/messages.js';
import { fullSample, withValue } from '../testing/values.js';
import { normalise } from '../upstream/normalise.js';

describe("a message in Hono's validator", () => {
  const site = new Hono().post('/', sValidator('json', Incident), (context) =>
    context.json(context.req.valid('json')),
  );
  const post = (body) =>
    site.request('/', {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(body),
    });

  it('passes a valid body on', async () => {
    expect(await (await post(incident(1))).json()).toEqual(incident(1));
  });

  it('is strict, and gives the path as a list', async () => {
    const response = await post(withValue(incident(1), '/patients/0/dateOfBirth', '19440217'));
    expect(response.status).toBe(400);
    expect((await response.json()).error).toMatchObject([{ path: ['patients', 0, 'dateOfBirth'] }]);
  });
});

describe("a /typebox definition as Fastify's body schema", () => {
  function post(payload, options) {
    const site = Fastify(options).post(
      '/',
      { schema: { body: IncidentDefinition } },
      async ({ body }) => body,
    );
    return site.inject({ method: 'POST', url: '/', payload });
  }
  const strict = { ajv: { customOptions: { coerceTypes: false, removeAdditional: false } } };

  it('accepts a valid body and refuses an invalid one', async () => {
    expect((await post(incident(1))).json()).toEqual(incident(1));
    expect((await post({ ...incident(1), missionLocation: {} })).statusCode).toBe(400);
  });

  // The manual warns of these.
  it.each([
    ['/priority', 'high', undefined],
    ['/missionLocation/address/postalCode', 4109, '4109'],
    ['/flashingLights', null, false],
    ['/missionLocation/coordinate/lat', null, 0],
  ])('by default turns %s of %j into %j, unless told not to', async (path, given, result) => {
    const body = withValue(incident(1), path, given);
    expect(Incident.is(body)).toBe(false);
    expect((await post(body)).json()).toEqual(withValue(incident(1), path, result));
    expect((await post(body, strict)).statusCode).toBe(400);
  });
});

describe.each(MESSAGES)('$id', ({ kind, definition, schema }) => {
  it('loads in a strict validator as TypeBox and as Standard JSON Schema', () => {
    const { input } = kind['~standard'].jsonSchema;
    expect(normalise(input({ target: 'draft-2020-12' }))).toEqual(normalise(schema));
    for (const [Validator, form] of [
      [Ajv2020, definition],
      [Ajv, input({ target: 'draft-07' })],
    ]) {
      expect(addFormats(new Validator({ strict: true })).validate(form, fullSample(schema))).toBe(true);
    }
  });
});
