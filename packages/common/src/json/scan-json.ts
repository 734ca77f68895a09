import { type Issue, type IssueCode, type Phrase, phrase, says } from '../issue/issue.js';
import { type Path, reporter } from '../issue/issue-list.js';
import { MAX_DEPTH } from '../issue/limits.js';

const SPACE = /[ \t\r\n]*/y;
// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON forbids exactly these within a string
const PLAIN_TEXT = /[^"\\\x00-\x1f]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4})/y;
const LITERAL = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;

// What other dialects allow, by the text at which JSON breaks.
const NOT_JSON: [RegExp, Phrase][] = [
  [/^(\/[/*]|#)/, says`comments`],
  [/^(NaN|-?Infinity)/, says`NaN or Infinity`],
  [/^['„“”]/, says`other quotes than "`],
  [/^```/, says`Markdown fences`],
];

export function tooDeep(): Phrase {
  return says`nests deeper than ${MAX_DEPTH} levels`;
}

function placed(part: Phrase, text: string, at: number): Phrase {
  let line = 1;
  let start = 0;
  for (let end = text.indexOf('\n'); end >= 0 && end < at; end = text.indexOf('\n', start)) {
    line++;
    start = end + 1;
  }
  const column = at - start + 1;
  // An editor reads these facts by their names.
  return phrase('at-line', `${part.message} at line ${line}, column ${column}`, {
    fault: part.detail,
    line,
    column,
  });
}

/**
 * Finds in JSON text what `JSON.parse` hides or tells only by quoting the input: where the syntax
 * breaks, duplicate keys, deep nesting, and (as warnings) integers that it will round. It builds no value.
 */
export function scanJson(text: string, warnings: Issue[]): Issue[] {
  const issues: Issue[] = [];
  const path: Path = [];
  const fail = reporter(issues, path);
  let at = 0;

  function skip(pattern: RegExp): boolean {
    pattern.lastIndex = at;
    const matches = pattern.test(text);
    if (matches) at = pattern.lastIndex;
    return matches;
  }

  function take(character: string): boolean {
    if (text.charCodeAt(at) <= 32) skip(SPACE);
    if (text[at] !== character) return false;
    at++;
    return true;
  }

  function stop(code: IssueCode, wording: Phrase): false {
    reporter(issues, [])(code, placed(wording, text, at));
    return false;
  }

  function expected(part: Phrase): false {
    if (at >= text.length) return stop('invalid-json', says`is not JSON: it ends too early`);
    const isTrailingComma = /[\]}]/.test(text.charAt(at)) && text.slice(0, at).trimEnd().endsWith(',');
    const found = isTrailingComma
      ? says`trailing comma`
      : NOT_JSON.find(([pattern]) => pattern.test(text.slice(at, at + 9)))?.[1];
    return stop(
      'invalid-json',
      found
        ? says`is not JSON, which has no ${found}: ${part} is expected`
        : says`is not JSON: ${part} is expected`,
    );
  }

  function restOfString(): boolean {
    while (skip(PLAIN_TEXT) && skip(ESCAPE));
    if (text[at] === '"') return take('"');
    return expected(text[at] === '\\' ? says`a valid escape` : says`a closing quote or an escape`);
  }

  function key(seen: Set<string>): boolean {
    if (!take('"')) return expected(says`a key in double quotes`);
    const start = at - 1;
    if (!restOfString()) return false;
    const name: string = JSON.parse(text.slice(start, at));
    path[path.length - 1] = name;
    if (seen.has(name)) fail('duplicate-key', says`is given twice`);
    seen.add(name);
    return take(':') || expected(says`a colon`);
  }

  function members(close: string): boolean {
    if (path.length >= MAX_DEPTH) return stop('too-deep', tooDeep());
    if (take(close)) return true;
    const seen = close === '}' && new Set<string>();
    let index = 0;
    do {
      path.push(index++);
      if ((seen && !key(seen)) || !value()) return false;
      path.pop();
    } while (take(','));
    return take(close) || expected(says`a comma or ${close}`);
  }

  function value(): boolean {
    if (take('"')) return restOfString();
    if (take('{')) return members('}');
    if (take('[')) return members(']');
    const start = at;
    if (!skip(LITERAL)) return expected(says`a value`);
    if (at - start > 15 && Math.abs(+text.slice(start, at)) > Number.MAX_SAFE_INTEGER) {
      reporter(warnings, path)(
        'imprecise-number',
        says`has more digits than a number holds, and may be rounded`,
      );
    }
    return true;
  }

  if (value() && skip(SPACE) && at < text.length) expected(says`the end`);
  return issues;
}
