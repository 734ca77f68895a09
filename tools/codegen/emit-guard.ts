import { choicesOf, type Definition, fieldsOf, typeNameOf } from './definition.js';

const FORMAT_CHECKS = { uuid: 'isUuid', date: 'isDate', 'date-time': 'isDateTime' };

/** The patterns of a module, which become constants so that no check builds one. */
export type Patterns = string[];

function bounds(size: string, min: number | undefined, max: number | undefined): string[] {
  return [
    ...(min === undefined ? [] : [`${size} >= ${min}`]),
    ...(max === undefined ? [] : [`${size} <= ${max}`]),
  ];
}

/** Only an extension in an open object can nest without end. */
function needsDepth(node: Definition): boolean {
  if (node.items) return needsDepth(node.items);
  return (
    node.type === 'object' &&
    (node.additionalProperties !== false || fieldsOf(node).some(([, field]) => needsDepth(field)))
  );
}

function textChecks(node: Definition, value: string, patterns: Patterns): string[] {
  const checks = [`typeof ${value} === "string"`];
  if (node.format) checks.push(`runtime.${FORMAT_CHECKS[node.format]}(${value})`);
  if (node.pattern) {
    if (!patterns.includes(node.pattern)) patterns.push(node.pattern);
    checks.push(`pattern${patterns.indexOf(node.pattern)}.test(${value})`);
  }
  // Where the pattern allows only ASCII, each code point is one unit.
  const isAscii = /^\^\[[\w-]+\][*+]\$$/.test(node.pattern ?? '');
  const length = isAscii ? `${value}.length` : `runtime.codePoints(${value})`;
  if (node.minLength !== undefined && node.minLength === node.maxLength) {
    return [...checks, `${length} === ${node.minLength}`];
  }
  return [...checks, ...bounds(length, node.minLength, node.maxLength)];
}

/** Expressions that all hold if `value` fits, apart from a list's items. */
function checks(node: Definition, value: string, level: number, patterns: Patterns): string[] {
  if (node.enum) return [`(${node.enum.map((each) => `${value} === ${JSON.stringify(each)}`).join(' || ')})`];
  switch (node.type) {
    case 'object':
      return [`is${typeNameOf(node)}(${value}${needsDepth(node) ? `, depth + ${level}` : ''})`];
    case 'array':
      return [`Array.isArray(${value})`, ...bounds(`${value}.length`, node.minItems, node.maxItems)];
    case 'string':
      return textChecks(node, value, patterns);
    case 'boolean':
      return [`typeof ${value} === "boolean"`];
    default:
      return [
        `Number.${node.type === 'integer' ? 'isInteger' : 'isFinite'}(${value})`,
        ...bounds(`(${value} as number)`, node.minimum, node.maximum),
      ];
  }
}

/** Statements that leave the guard's `switch` unless `value` fits. */
function breakUnless(node: Definition, value: string, level: number, patterns: Patterns): string {
  const check = `if (!(${checks(node, value, level, patterns).join(' && ')})) break check;`;
  if (!node.items) return check;
  const index = `index${level}`;
  return `${check} for (let ${index} = 0; ${index} < ${value}.length; ${index}++) {
    ${breakUnless(node.items, `${value}[${index}]`, level + 1, patterns)} }`;
}

/** One pass over the own keys, which are the ones that `JSON.stringify` would send. The result is a `Guard`. */
export function emitGuard(object: Definition, patterns: Patterns): string {
  const required = object.required ?? [];
  const choices = choicesOf(object);
  // Fields with the same check share their case, which keeps the guard small.
  const labelsByBody = new Map<string, string>();
  for (const [name, field] of fieldsOf(object)) {
    const tally = required.includes(name) ? ' missing--;' : choices.includes(name) ? ' missing = 0;' : '';
    const body = breakUnless(field, 'field', 1, patterns) + tally;
    labelsByBody.set(body, `${labelsByBody.get(body) ?? ''}case ${JSON.stringify(name)}: `);
  }
  // In a fixed order, the cases of all guards compress better.
  const cases = [...labelsByBody]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([body, labels]) => `      ${labels}${body} continue;`);
  if (object.additionalProperties !== false)
    cases.push('      default: if (!runtime.jsonFault(field, depth + 1)) continue;');
  // The constructor test repeats the start of isObject, so that each guard has its own inline cache for it.
  // What differs between guards comes first, so that the rest compresses as one run.
  return `function is${typeNameOf(object)}(value: unknown, ${needsDepth(object) ? 'depth' : '_depth?'}: number, faulty?: string[]): boolean {
  let missing = ${choices.length > 0 ? 1 : required.length};
  if (typeof value !== "object" || value === null) return false;
  if (value.constructor !== Object && !runtime.isObject(value)) return false;
  for (const key in value) {
    const field = (value as runtime.JsonObject)[key];
    if (field === undefined || !Object.prototype.hasOwnProperty.call(value, key)) continue;
    check: switch (key) {
${cases.join('\n')}
    }
    if (!faulty) return false;
    faulty.push(key);
  }
  return !faulty?.length && missing === 0;
}`;
}

export function emitPatterns(patterns: Patterns): string[] {
  return patterns.map((pattern, index) => `const pattern${index} = ${new RegExp(pattern, 'u')};`);
}
