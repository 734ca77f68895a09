import { basename } from 'node:path';
import type { Outline } from '../../packages/common/src/schema/outline.js';
import { type Definition, fieldsOf, marksOf } from './definition.js';
import type { Source } from './sources.js';

const quote = JSON.stringify;

/** Throws where a sheet would show English, or name a field that does not exist. */
function assertDisplayable(node: Definition, path: string): void {
  const { schemaId, display: { title, words, entry, line } = {} } = marksOf(node);
  const lacks = [
    schemaId && !title && 'a title',
    node.items && !entry && 'a word for one entry',
    ...(node.enum ?? []).map((option) => !words?.[option] && `a word for ${option}`),
    ...(line?.flat() ?? []).map((name) => !node.properties?.[name] && `the field ${name} of its line`),
  ].find(Boolean);
  if (lacks) throw new Error(`${path}: the German display lacks ${lacks}`);
  if (node.items) assertDisplayable(node.items, `${path}/*`);
  for (const [name, field] of fieldsOf(node)) assertDisplayable(field, `${path}/${name}`);
}

/** The text of `generated.ts` in `@ucri2/german`: the outline of every message, and of the envelopes. */
export function emitOutlines(sources: Source[]): string {
  // Most blocks occur in many messages, so each distinct outline becomes one constant.
  const constants = new Map<string, string>();

  function constantFor(node: Definition): string {
    const { label, display, safe, fill } = marksOf(node);
    const { type, format, required } = node;
    const own: Partial<Record<keyof Outline, unknown>> = {
      type,
      format,
      required,
      label: label?.replace(/^[a-z](?![A-Z])/, (first) => first.toUpperCase()),
      // What is safe to log is an id or a timestamp, which a dispatcher needs last.
      rank: safe && 'reference',
      meaning: fill === 'now' ? 'sentAt' : undefined,
      ...display,
    };
    const fields = fieldsOf(node).map(([name, field]) => `${quote(name)}: ${constantFor(field)}`);
    const members = [
      quote(own).slice(1, -1),
      ...(node.items ? [`items: ${constantFor(node.items)}`] : []),
      ...(node.properties ? [`fields: { ${fields.join(', ')} }`] : []),
    ];
    const literal = `{ ${members.join(', ')} }`;
    if (!constants.has(literal)) constants.set(literal, `outline${constants.size}`);
    return constants.get(literal) as string;
  }

  const messages = sources.flatMap(({ app, exports }) =>
    [...(app ? exports.values() : [])].map((message) => {
      const names = { appId: app?.id, appVersion: app?.version, schemaId: marksOf(message).schemaId };
      assertDisplayable(message, Object.values(names).join('/'));
      // Only an opening message makes up a new id.
      const isOpening = fieldsOf(message).some(([, field]) => marksOf(field).fill === 'id');
      return `  { ${quote({ ...names, isOpening }).slice(1, -1)}, outline: ${constantFor(message)} },`;
    }),
  );
  const client = sources.find(({ packageDir }) => basename(packageDir) === 'client');
  const envelopes = ['ReceivedEnvelope', 'SendRequest'].map((name) =>
    constantFor(client?.exports.get(name) as Definition),
  );

  return `// Generated from every typebox.ts by the build. Do not edit.
import type { Outline } from "@ucri2/common/internal";

${[...constants].map(([literal, name]) => `const ${name}: Outline = ${literal};`).join('\n')}

export const MESSAGES: { appId: string; appVersion: string; schemaId: string; isOpening: boolean; outline: Outline }[] = [
${messages.join('\n')}
];

export const ENVELOPES: Outline[] = [${envelopes.join(', ')}];
`;
}
