// Messages are made from their schemas, so that "every optional field" stays true when a schema grows.
import type { Message } from '@ucri2/common';
import { isObject, newUuid } from '@ucri2/common/internal';

/** Which optional fields a message has. `usual` has no keyword and only ASCII, so that each case tests one thing. */
export type Extent = 'none' | 'usual' | 'all';

/** Values by the name of their field, at any depth. `undefined` asks for an invented value, and `null` for none. */
export type Fields = Record<string, unknown>;

interface Schema {
  type: string;
  format?: string;
  enum?: unknown[];
  items?: Schema;
  properties?: Record<string, Schema>;
  required?: string[];
  anyOf?: { required: string[] }[];
}

/** The characters that JSON writers like to escape, which changes the hash. */
export const SPECIAL_TEXT = 'Mühlenstraße 1 + 2 <Hof>';

export const PLAIN_TEXT = 'Zufahrt von Norden';
/** Keeps a message with every field from testing the characters too. */
export const ONLY_ASCII: Fields = { additionalInformation: PLAIN_TEXT, cityDistrict: 'Oldenstadt' };

const HOUR = 3_600_000;
const AGE = 74;
/** Without resources, a resource request could get no answer. */
const ALWAYS = ['requestedResources'];
const USUAL = ['issue', 'address', 'houseNumber', 'postalCode', 'city', 'surname'];

const VALUES: Fields = {
  issue: 'Radfahrer gefallen, ansprechbar',
  classifications: 'RD1',
  additionalInformation: `Zufahrt über ${SPECIAL_TEXT}, Schild "Süd/West" & Tor`,
  message: PLAIN_TEXT,
  lat: 52.9651,
  lon: 10.5672,
  street: 'Amselstieg',
  houseNumber: '14b',
  postalCode: '29525',
  city: 'Uelzen',
  cityDistrict: 'Veerßen',
  state: 'Niedersachsen',
  country: 'DE',
  nationality: 'DE',
  name: 'Oldekop',
  surname: 'Harm',
  phone: '0171 3920047',
  email: 'oldekop@example.org',
  age: AGE,
  healthInsuranceCompanyNumber: '260326822',
  insuranceNumber: 'A000500015',
  rmi: '331',
  rmc: '111111',
  pzc: '331742',
  resourceType: 'RTW',
  resourceName: 'Rettungswagen',
};
const HOURS_AHEAD: Record<string, number> = { pickupTime: 24, plannedPickupTime: 24, arrivalTime: 25 };
const BY_TYPE: Fields = { string: 'Testangabe', boolean: true, integer: 2, number: 2 };

function scalarFor({ type, format, enum: allowed }: Schema, name: string): unknown {
  if (allowed) return allowed[0];
  if (format === 'uuid' || name === 'resourceRequestId') return newUuid();
  if (format === 'date-time') return new Date(Date.now() + (HOURS_AHEAD[name] ?? 0) * HOUR).toISOString();
  if (format === 'date') return `${new Date().getUTCFullYear() - AGE}-01-01`;
  return VALUES[name] ?? BY_TYPE[type];
}

function valueFor(schema: Schema, name: string, extent: Extent, fields: Fields): unknown {
  if (fields[name] !== undefined) return fields[name];
  if (schema.items) {
    const { items } = schema;
    return Array.from({ length: extent === 'all' ? 2 : 1 }, () => valueFor(items, name, extent, fields));
  }
  if (!schema.properties) return scalarFor(schema, name);
  const wanted = [
    ...ALWAYS,
    ...Object.keys(fields),
    ...(schema.required ?? []),
    ...(schema.anyOf?.[0]?.required ?? []),
    ...(extent === 'usual' ? USUAL : []),
  ];
  return Object.fromEntries(
    Object.entries(schema.properties)
      .filter(([key]) => fields[key] !== null && (extent === 'all' || wanted.includes(key)))
      .map(([key, field]) => [key, valueFor(field, key, extent, fields)]),
  );
}

function schemaOf(kind: Message): Schema {
  return kind['~standard'].jsonSchema.output({ target: 'draft-07' }) as unknown as Schema;
}

export function hasField(kind: Message, name: string): boolean {
  return name in (schemaOf(kind).properties ?? {});
}

/** The names of the fields in a message, each once, and an inner one before the one that holds it. */
export function fieldNamesIn(value: unknown): string[] {
  if (Array.isArray(value)) return fieldNamesIn(value[0]);
  if (!isObject(value)) return [];
  return [...new Set(Object.entries(value).flatMap(([name, member]) => [...fieldNamesIn(member), name]))];
}

/** A valid message about invented people, with new ids and current times. It has those `fields` that its schema knows. */
export function invent(kind: Message, extent: Extent, fields: Fields = {}): Fields {
  return valueFor(schemaOf(kind), '', extent, fields) as Fields;
}
