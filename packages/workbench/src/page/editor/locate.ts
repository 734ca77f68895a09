import { jsonLanguage } from '@codemirror/lang-json';
import type { SyntaxNode } from '@lezer/common';
import type { Issue } from '@ucri2/common';

/** A stretch of a text, by its offsets. */
export interface Range {
  from: number;
  to: number;
}

/** A syntax error has no path of its own, but its detail names the place. */
function syntaxErrorIn(text: string, { detail }: Issue): Range | undefined {
  const [line, column] = [detail?.line, detail?.column];
  if (!line) return undefined;
  const linesBefore = text.split('\n', Number(line) - 1);
  const at = linesBefore.reduce((sum, { length }) => sum + length + 1, Number(column) - 1);
  const from = Math.max(0, Math.min(at, text.trimEnd().length - 1));
  return { from, to: Math.min(from + 1, text.length) };
}

function stringAt(text: string, node: SyntaxNode | null): string {
  try {
    return JSON.parse(text.slice(node?.from, node?.to));
  } catch {
    return '';
  }
}

/** The item of a list, or the property of an object. Of two equal keys the second is the faulty one. */
function childOf(text: string, parent: SyntaxNode, key: string): SyntaxNode | undefined {
  const children: SyntaxNode[] = [];
  for (let child = parent.firstChild; child; child = child.nextSibling) {
    if (/^[A-Z]/.test(child.name)) children.push(child);
  }
  if (parent.name === 'Array') return children[Number(key)];
  const nameOf = (property: SyntaxNode): string => stringAt(text, property.firstChild);
  return (
    children.findLast((property) => nameOf(property) === key) ??
    children.findLast((property) => nameOf(property).toLowerCase() === key.toLowerCase())
  );
}

/** A range within the value of a JSON string, as a range of the text around it, where escapes take more room. */
function throughEscapes(text: string, string: SyntaxNode, inner: Range): Range {
  function offsetOf(index: number): number {
    let at = string.from + 1;
    for (let left = index; left > 0; left--) {
      if (text[at] === '\\') at += text[at + 1] === 'u' ? 6 : 2;
      else at++;
    }
    return at;
  }
  return { from: offsetOf(inner.from), to: offsetOf(inner.to) };
}

/** An object or a list is marked at its key or its first bracket, since a mark over many lines shows nothing. */
function markOf(node: SyntaxNode): Range {
  const value = node.name === 'Property' ? node.lastChild : node;
  const isContainer = value?.name === 'Object' || value?.name === 'Array';
  const { from, to } = (isContainer && node.firstChild) || node;
  return { from, to };
}

function locateKeys(text: string, root: SyntaxNode | null, keys: string[], issue: Issue): Range {
  let node = root;
  if (!node) return { from: 0, to: 0 };
  if (keys.length === 0) return syntaxErrorIn(text, issue) ?? markOf(node);

  for (const [depth, key] of keys.entries()) {
    const value: SyntaxNode = (node.name === 'Property' && node.lastChild) || node;
    const child = childOf(text, value, key);
    // A missing field is marked at the object that lacks it.
    if (!child) break;
    node = child;
    const string = key === 'data' && child.getChild('String');
    const rest = keys.slice(depth + 1);
    const data = string && stringAt(text, string);
    if (string && data && (rest.length > 0 || syntaxErrorIn(data, issue)))
      return throughEscapes(text, string, locateKeys(data, rootOf(data), rest, issue));
  }
  return markOf(node);
}

function rootOf(text: string): SyntaxNode | null {
  return jsonLanguage.parser.parse(text).topNode.firstChild;
}

/** Finds each issue's place in a JSON text. It also looks into an envelope's `data`, which is JSON in a string. */
export function locate(text: string, issues: Issue[]): Range[] {
  const root = issues.length > 0 ? rootOf(text) : null;
  return issues.map((issue) => {
    const keys = issue.path.split('/').map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
    return locateKeys(text, root, keys.slice(1), issue);
  });
}
