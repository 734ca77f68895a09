import { apps, drafts } from '@ucri2/apps';
import { expect } from 'vitest';

const FILLED_IN = ['sharedIncidentId', 'requestId', 'sentByDispatcherAt'];

/**
 * Two openings of each app, cut from its example in the OpenAPI document. The smallest has only what is required.
 * The other keeps each optional object too, with as little in it.
 */
export function sparseOpenings({ components: { schemas } }) {
  function cut(value, given, keepsObjects) {
    const schema = given.$ref ? schemas[given.$ref.split('/').at(-1)] : given;
    if (schema.items) return [cut(value[0], schema.items, keepsObjects)];
    if (!schema.properties) return value;
    const { properties, required = [] } = schema;
    const all = Object.keys(value);
    const kept = all.filter((name) => required.includes(name) || (keepsObjects && properties[name].$ref));
    // An object that requires nothing needs one member of its choice.
    const names = kept.length > 0 ? kept : all.slice(0, 1);
    return Object.fromEntries(names.map((name) => [name, cut(value[name], properties[name], keepsObjects)]));
  }

  const openings = [...apps, ...drafts].flatMap(({ conversation }) => conversation?.opening ?? []);
  return openings.flatMap(({ appId, appVersion, schemaId }) => {
    const [className, schema] = Object.entries(schemas).find(
      ([, each]) => JSON.stringify(each['x-ucri2']) === JSON.stringify({ appId, appVersion, schemaId }),
    );
    return [false, true].map((keepsObjects) => {
      const members = Object.entries(cut(schema.examples[0], schema, keepsObjects));
      const set = Object.fromEntries(members.filter(([name]) => !FILLED_IN.includes(name)));
      return { className, appId, appVersion, set };
    });
  });
}

/** Each language has its own way to write the same time. */
function withInstants(value) {
  const revive = (_, each) => (/^\d{4}-\d\d-\d\dT/.test(each) ? new Date(each) : each);
  return JSON.parse(JSON.stringify(value), revive);
}

/** Fails unless the next events of `peer` are these openings, with no member but those that were set or are filled in. */
export async function expectExactly(openings, ids, { gateway, peer }) {
  const arrived = [];
  for (const _ of openings) arrived.push((await peer.nextEvent()).conversation.opening);
  for (const [index, { className, set }] of openings.entries()) {
    const { opening } = (await gateway.get(`/v1/conversations/${ids[index]}`)).body;
    const id = opening.sharedIncidentId ?? opening.requestId;
    const { sharedIncidentId, requestId, sentByDispatcherAt, ...others } = arrived.find((each) =>
      [each.sharedIncidentId, each.requestId].includes(id),
    );
    expect(withInstants(others), className).toEqual(withInstants(set));
    expect(sharedIncidentId ?? requestId).toMatch(/^.{14}4/);
    if (!requestId) expect(Date.now() - Date.parse(sentByDispatcherAt)).toBeLessThan(3_600_000);
  }
}
