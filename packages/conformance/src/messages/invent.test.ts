import { apps } from '@ucri2/apps';
import { describe, expect, it } from 'vitest';
import { invent } from './invent.js';

const kinds = apps.flatMap(({ messages }) => Object.values(messages));

function missingIn(value, { items, properties = {} }) {
  if (items) return value.flatMap((item) => missingIn(item, items));
  return Object.entries(properties).flatMap(([name, field]) =>
    name in value ? missingIn(value[name], field) : name,
  );
}

describe.each(kinds)('$appId $schemaId', (kind) => {
  const schema = kind['~standard'].jsonSchema.output({ target: 'draft-07' });

  it.each(['none', 'usual', 'all'])('is valid with %s optional fields', (extent) => {
    expect(kind.validate(invent(kind, extent))).toMatchObject({ ok: true });
  });

  it('has every field, or no optional one that an answer can do without', () => {
    expect(missingIn(invent(kind, 'all'), schema)).toEqual([]);
    const optional = Object.keys(invent(kind, 'none')).filter((name) => !schema.required.includes(name));
    expect(optional).toEqual(kind.schemaId === 'resource_request' ? ['requestedResources'] : []);
  });

  it('usually has nothing that a JSON writer would escape', () => {
    expect(JSON.stringify(invent(kind, 'usual'))).not.toMatch(/[^ -~]|[+<>&=']/);
  });
});
