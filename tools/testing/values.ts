import fc from 'fast-check';

export const SEED = { seed: 112 };

const instant = fc.date({ min: new Date('1900-01-01'), max: new Date('2100-01-01'), noInvalidDate: true });
const FORMATS = {
  uuid: fc.oneof(
    fc.uuid(),
    fc.uuid().map((id) => id.toUpperCase()),
  ),
  date: instant.map((date) => date.toISOString().slice(0, 10)),
  'date-time': fc
    .tuple(instant, fc.constantFrom('', '.5', '.1234567'), fc.constantFrom('Z', 'z', '+01:00', '-09:30'))
    .map(([date, fraction, zone]) => date.toISOString().slice(0, 19) + fraction + zone),
};

function validText({ format, pattern, minLength = 0, maxLength = minLength + 12 }) {
  if (format) return FORMATS[format];
  if (!pattern) return fc.string({ unit: 'binary', minLength, maxLength });
  const digits = fc.string({ unit: fc.constantFrom(...'0123456789'), minLength, maxLength });
  return fc
    .oneof(digits, fc.stringMatching(new RegExp(pattern)))
    .filter((text) => new RegExp(pattern).test(text) && text.length >= minLength && text.length <= maxLength);
}

/** Valid values of a JSON Schema. `full` ones have every optional field. */
export function valid(schema, full = false) {
  const { type, minimum = -1000, maximum = 1000, properties = {}, required = [] } = schema;
  if (schema.enum) return fc.constantFrom(...schema.enum);
  if (type === 'string') return validText(schema);
  if (type === 'boolean') return fc.boolean();
  if (type === 'integer') return fc.integer({ min: minimum, max: maximum });
  if (type === 'number')
    return fc.integer({ min: minimum * 8, max: maximum * 8 }).map((eighths) => eighths / 8);
  if (type === 'array') {
    return fc.array(valid(schema.items, full), {
      minLength: full ? 1 : schema.minItems,
      maxLength: full ? 1 : 2,
    });
  }
  const fields = Object.entries(properties).map(([name, field]) => [name, valid(field, full)]);
  return fc
    .record(Object.fromEntries(fields), { ...(!full && { requiredKeys: required }), noNullPrototype: true })
    .filter((object) => Object.keys(object).length >= (schema.minProperties ?? 0))
    .filter((object) => schema.anyOf?.some((choice) => choice.required[0] in object) ?? true);
}

export function fullSample(schema) {
  return fc.sample(valid(schema, true), { ...SEED, numRuns: 1 })[0];
}

/** Every place in a value, the root included, with its schema. */
export function placesIn(value, schema, path = []) {
  const members = typeof value === 'object' ? Object.entries(value) : [];
  return [
    { path, value, schema },
    ...members.flatMap(([key, member]) =>
      placesIn(member, schema.items ?? schema.properties[key], [...path, key]),
    ),
  ];
}

function keysOf(path) {
  return typeof path === 'string' ? path.split('/').slice(1) : path;
}

export function valueAt(root, path) {
  return keysOf(path).reduce((value, key) => value?.[key], root);
}

/** A copy with another value at a path or JSON Pointer. `undefined` removes the field. */
export function withValue(root, path, value) {
  const [key, ...rest] = keysOf(path);
  if (key === undefined) return value;
  const member = withValue(root?.[key], rest, value);
  if (Array.isArray(root)) return root.toSpliced(key, 1, ...(member === undefined ? [] : [member]));
  const { [key]: _, ...others } = root ?? {};
  return member === undefined ? others : { ...root, [key]: member };
}

const ANYWHERE = [undefined, null, true, 0, 1.5, -1, '', 'x', '7', 'DE', [], [null], {}, { stray: 1 }];
const NEAR_FORMAT = {
  uuid: (id) => [id.slice(1), `${id}0`, `g${id.slice(1)}`, id.replaceAll('-', ''), `{${id}}`, `${id}\n`],
  date: (day) => [
    '2023-02-29',
    '2024-02-29',
    '2024-13-01',
    '2024-04-31',
    day.replaceAll('-', ''),
    `${day}\n`,
  ],
  'date-time': (time) => [
    time.slice(0, 19),
    time.slice(0, 10),
    `${time.slice(0, 11)}24:00:00Z`,
    `${time.slice(0, 19)}+24:00`,
    '2023-02-29T10:00:00Z',
    '2016-12-31T23:59:60Z',
    '2016-12-31T12:00:60Z',
  ],
};

/** What to put at a place: a value of each type, and those on either side of each of the schema's limits. */
export function replacementsFor({ value, schema }) {
  const around = (...limits) => limits.filter((at) => at !== undefined).flatMap((at) => [at - 1, at, at + 1]);
  const lengths = around(schema.minLength, schema.maxLength).filter((length) => length >= 0);
  return [
    ...ANYWHERE,
    ...around(schema.minimum, schema.maximum),
    ...lengths.flatMap((length) => ['1'.repeat(length), '🚑'.repeat(length)]),
    ...(NEAR_FORMAT[schema.format]?.(value) ?? []),
    ...(typeof value === 'string' ? [value.toUpperCase(), ` ${value}`] : []),
    ...(schema.type === 'object'
      ? [
          { ...value, stray: [1] },
          { ...value, constructor: 1 },
        ]
      : []),
  ];
}
