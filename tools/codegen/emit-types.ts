import { choicesOf, type Definition, fieldsOf, marksOf, typeNameOf } from './definition.js';

/** A message as it travels, or as `build` takes it. */
type Variant = 'wire' | 'input';

/** Gives the name under which generated code reaches an object's type. */
export type TypeResolver = (object: Definition, suffix: string) => string;

export function jsDoc(node: Definition): string {
  const { label } = marksOf(node);
  if (!node.description) throw new Error(`A definition has no description: ${JSON.stringify(node)}`);
  return `/** ${node.description}${label ? ` German: ${label}.` : ''} */`;
}

/** Whether `build` takes more than the wire type. Only then is there an input type. */
function hasInputType(node: Definition): boolean {
  if (node.type === 'array' || node.format === 'date-time') return true;
  if (node.type === 'object' && node.additionalProperties !== false) return true;
  return fieldsOf(node).some(([, field]) => marksOf(field).fill || hasInputType(field));
}

export function inputTypeOf(object: Definition, resolve: TypeResolver): string {
  return resolve(object, hasInputType(object) ? 'Input' : '');
}

function typeOf(node: Definition, variant: Variant, resolve: TypeResolver): string {
  if (node.type === 'object') {
    if (variant === 'wire') return resolve(node, '');
    // `build` fills in fields on the top level only.
    const filled = fieldsOf(node)
      .filter(([, field]) => marksOf(field).fill)
      .map(([name, field]) => `${name}: ${typeOf(field, variant, resolve)}`);
    const input = inputTypeOf(node, resolve);
    return filled.length > 0 ? `(${input} & { ${filled.join('; ')} })` : input;
  }
  if (node.items) {
    const item = typeOf(node.items, variant, resolve);
    // Lists that users have made with `map` or `filter` are never typed as non-empty.
    if (variant === 'input') return `readonly ${item}[]`;
    if (node.maxItems === 1 && node.minItems === 1) return `[${item}]`;
    return node.minItems ? `[${item}, ...${item}[]]` : `${item}[]`;
  }
  if (node.enum) return `(${node.enum.map((option) => JSON.stringify(option)).join(' | ')})`;
  if (node.format === 'date-time' && variant === 'input') return '(string | Date)';
  return node.type === 'integer' ? 'number' : node.type;
}

function emitType(object: Definition, variant: Variant, resolve: TypeResolver): string {
  const name = typeNameOf(object) + (variant === 'input' ? 'Input' : '');
  function member(key: string, field: Definition, isRequired: boolean): string {
    const type = typeOf(field, variant, resolve).replace(/^\((.*)\)$/, '$1');
    return `  ${jsDoc(field)}\n  ${JSON.stringify(key)}${isRequired ? `: ${type}` : `?: ${type} | undefined`};\n`;
  }
  const members = fieldsOf(object).map(([key, field]) => {
    const isFilled = variant === 'input' && marksOf(field).fill !== undefined;
    return member(key, field, (object.required ?? []).includes(key) && !isFilled);
  });
  const alternatives = fieldsOf(object)
    .filter(([key]) => choicesOf(object).includes(key))
    .map(([key, field]) => `{\n${member(key, field, true)}}`);
  if (object.additionalProperties !== false) {
    // An interface of the user's has no index signature, so the input type must also do without one.
    if (variant === 'input') alternatives.push('object', '{ [extension: string]: unknown }');
    else members.push('  [extension: string]: unknown;\n');
  }

  const doc =
    variant === 'input'
      ? `/** What \`build\` takes for {@link ${typeNameOf(object)}}. */`
      : `/** ${marksOf(object).summary} */`;
  const body = `{\n${members.join('')}}`;
  if (alternatives.length === 0) return `${doc}\nexport interface ${name} ${body}`;
  return `${doc}\nexport type ${name} = ${body} & (${alternatives.join(' | ')});`;
}

export function emitTypes(object: Definition, resolve: TypeResolver): string[] {
  const variants: Variant[] = hasInputType(object) ? ['wire', 'input'] : ['wire'];
  return variants.map((variant) => emitType(object, variant, resolve));
}

/** The same names for an object whose types `@ucri2/common` has. */
export function emitAliases(object: Definition, resolve: TypeResolver): string[] {
  return (hasInputType(object) ? ['', 'Input'] : ['']).map(
    (suffix) => `${jsDoc(object)}\nexport type ${typeNameOf(object)}${suffix} = ${resolve(object, suffix)};`,
  );
}
