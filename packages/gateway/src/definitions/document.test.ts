import { expect, it } from 'vitest';
import { OPENAPI } from '../generated.js';

const { schemas } = OPENAPI.components;

/** The names of the components that a part of the document refers to, directly or not. */
function reachedFrom(part, names = new Set()) {
  for (const [, name] of JSON.stringify(part).matchAll(/#\/components\/schemas\/(\w+)/g))
    if (!names.has(name)) reachedFrom(schemas[name], names.add(name));
  return names;
}

const operations = Object.values(OPENAPI.paths).flatMap(Object.values);
const inReplies = reachedFrom(operations.map(({ responses }) => responses));
const members = Object.entries(schemas).flatMap(([owner, { properties, required = [] }]) =>
  Object.entries(properties).map(([name, schema]) => ({
    name: `${owner}.${name}`,
    isInReply: inReplies.has(owner),
    isRequired: required.includes(name),
    types: [schema.type].flat(),
    values: schema.enum ?? schema.items?.enum,
    format: schema.format,
  })),
);
const namesOf = (some) => some.map(({ name }) => name);
const looksRealIfUnset = ({ types, values }) => values || ['boolean', 'number', 'integer'].includes(types[0]);
const takesNull = ({ types, values }) => types.includes('null') && (values?.includes(null) ?? true);

it('a generated class can leave each optional member unset', () => {
  const optional = members.filter((each) => !each.isRequired && (looksRealIfUnset(each) || each.format));
  expect(namesOf(optional)).toEqual(
    expect.arrayContaining(['Patient.gender', 'RoomEvent.code', 'ResendRequest.answerWithin']),
  );
  expect(namesOf(optional.filter((each) => !takesNull(each)))).toEqual([]);
});

it('a required member that a caller has forgotten cannot pass for a value', () => {
  const sent = members.filter((each) => each.isRequired && !each.isInReply && looksRealIfUnset(each));
  expect(namesOf(sent)).toEqual(
    expect.arrayContaining(['Coordinate.lat', 'IncidentTransferAcknowledgement.status']),
  );
  expect(namesOf(sent.filter((each) => !takesNull(each)))).toEqual([]);
  expect(namesOf(members.filter((each) => each.isRequired && each.isInReply && takesNull(each)))).toEqual([]);
});

it('a reply has an enum only for a pair of opposites, and no enum has a hyphen', () => {
  const enums = members.filter(({ values }) => values);
  expect(namesOf(enums.filter(({ isInReply }) => isInReply))).toEqual([
    'Conversation.role',
    'HistoryEntry.direction',
  ]);
  expect(namesOf(enums.filter(({ values }) => values.join().includes('-')))).toEqual([]);
});
