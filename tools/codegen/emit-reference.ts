import { choicesOf, type Definition, fieldsOf, marksOf, objectsWithin, typeNameOf } from './definition.js';
import { type Source, specifierOf } from './sources.js';

const FORMAT_NAMES = { uuid: 'UUID', date: 'date', 'date-time': 'timestamp' };

function range(min: number | undefined, max: number | undefined, unit: string): string[] {
  if (min === undefined) return max === undefined ? [] : [`at most ${max}${unit}`];
  if (max === undefined) return [`at least ${min}${unit}`];
  return [min === max ? `exactly ${min}${unit}` : `${min} to ${max}${unit}`];
}

function describeType(node: Definition): string {
  if (node.type === 'object') return `[${typeNameOf(node)}](#${typeNameOf(node).toLowerCase()})`;
  if (node.items)
    return [`list of ${describeType(node.items)}`, ...range(node.minItems, node.maxItems, '')].join(', ');
  if (node.enum) return node.enum.map((option) => `\`${option}\``).join(', ');
  if (node.format) return FORMAT_NAMES[node.format];
  return [
    node.type === 'string' ? 'text' : node.type,
    ...(node.pattern ? [`\`${node.pattern}\``] : []),
    ...range(node.minLength, node.maxLength, ' long'),
    ...range(node.minimum, node.maximum, ''),
  ].join(', ');
}

function section(object: Definition): string {
  const { schemaId, summary } = marksOf(object);
  const rows = fieldsOf(object).map(([name, field]) => {
    const need = object.required?.includes(name)
      ? 'yes'
      : choicesOf(object).includes(name)
        ? 'one of these'
        : '';
    return `| \`${name}\` | ${marksOf(field).label} | ${describeType(field)} | ${need} | ${field.description} |`;
  });
  const notes = [
    summary,
    schemaId && `Its \`schemaId\` is \`${schemaId}\`.`,
    object.additionalProperties !== false && 'Unknown keys are accepted and kept.',
  ];
  return `## ${typeNameOf(object)}

${notes.filter(Boolean).join(' ')}

| Field | German | Type | Required | Meaning |
| --- | --- | --- | --- | --- |
${rows.join('\n')}
`;
}

/** The field reference of one app at one wire version: the messages first, then their blocks. */
export function emitReference(source: Source): string {
  const { app, exports } = source;
  const isOpening = (message: Definition): number => +(marksOf(message).sentBy === 'sender');
  const messages = [...exports.values()].sort((a, b) => isOpening(b) - isOpening(a));
  const blocks = [...objectsWithin(messages)]
    .filter(([name]) => !exports.has(name))
    .map(([, block]) => block);
  return `# ${app?.id} ${app?.version}

The fields of \`${specifierOf(source)}\`. \`npm run generate\` writes this page from the TypeBox definitions.

${[...messages, ...blocks.reverse()].map(section).join('\n')}`;
}
