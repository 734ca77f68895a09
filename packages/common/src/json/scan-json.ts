import { type Issue, type IssueCode, type Phrase, phrase } from '../issue/issue.js';
import { type Path, report } from '../issue/issue-list.js';
import { MAX_DEPTH } from '../issue/limits.js';

const SPACE = /[ \t\r\n]*/y;
// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON forbids exactly these within a string
const PLAIN_TEXT = /[^"\\\x00-\x1f]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4})/y;
const LITERAL = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;

// What other dialects allow, by the text at which JSON breaks.
const NOT_JSON: [RegExp, Phrase][] = [
  [/^(\/[/*]|#)/, phrase('comments', 'comments')],
  [/^(NaN|-?Infinity)/, phrase('nan', 'NaN or Infinity')],
  [/^['„“”]/, phrase('other-quotes', 'other quotes than "')],
  [/^```/, phrase('fences', 'Markdown fences')],
];

export function tooDeep(): Phrase {
  return phrase('too-deep', `nests deeper than ${MAX_DEPTH} levels`, { max: MAX_DEPTH });
}

function placed({ message, detail }: Phrase, text: string, at: number): Phrase {
  let line = 1;
  let start = 0;
  for (let end = text.indexOf('\n'); end >= 0 && end < at; end = text.indexOf('\n', start)) {
    line++;
    start = end + 1;
  }
  const column = at - start + 1;
  return phrase('at-line', `${message} at line ${line}, column ${column}`, { fault: detail, line, column });
}

/**
 * Finds in JSON text what `JSON.parse` hides or tells only by quoting the input: where the syntax
 * breaks, duplicate keys, deep nesting, and (as warnings) integers that it will round. It builds no value.
 */
export function scanJson(text: string, warnings: Issue[]): Issue[] {
  const issues: Issue[] = [];
  const path: Path = [];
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

  function stop(code: IssueCode, says: Phrase): false {
    report(issues, code, [], placed(says, text, at));
    return false;
  }

  function expected({ message, detail }: Phrase): false {
    if (at >= text.length)
      return stop('invalid-json', phrase('ends-early', 'is not JSON: it ends too early'));
    const isTrailingComma = /[\]}]/.test(text.charAt(at)) && text.slice(0, at).trimEnd().endsWith(',');
    const found = isTrailingComma
      ? phrase('trailing-comma', 'trailing comma')
      : NOT_JSON.find(([pattern]) => pattern.test(text.slice(at, at + 9)))?.[1];
    return stop(
      'invalid-json',
      found
        ? phrase('dialect', `is not JSON, which has no ${found.message}: ${message} is expected`, {
            found: found.detail,
            expected: detail,
          })
        : phrase('not-json', `is not JSON: ${message} is expected`, { expected: detail }),
    );
  }

  function restOfString(): boolean {
    while (skip(PLAIN_TEXT) && skip(ESCAPE));
    if (text[at] === '"') return take('"');
    return expected(
      text[at] === '\\'
        ? phrase('escape', 'a valid escape')
        : phrase('closing-quote', 'a closing quote or an escape'),
    );
  }

  function key(seen: Set<string>): boolean {
    if (!take('"')) return expected(phrase('key', 'a key in double quotes'));
    const start = at - 1;
    if (!restOfString()) return false;
    const name: string = JSON.parse(text.slice(start, at));
    path[path.length - 1] = name;
    if (seen.has(name)) report(issues, 'duplicate-key', path, phrase('twice', 'is given twice'));
    seen.add(name);
    return take(':') || expected(phrase('colon', 'a colon'));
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
    return take(close) || expected(phrase('comma', `a comma or ${close}`, { close }));
  }

  function value(): boolean {
    if (take('"')) return restOfString();
    if (take('{')) return members('}');
    if (take('[')) return members(']');
    const start = at;
    if (!skip(LITERAL)) return expected(phrase('value', 'a value'));
    if (at - start > 15 && Math.abs(+text.slice(start, at)) > Number.MAX_SAFE_INTEGER) {
      report(
        warnings,
        'imprecise-number',
        path,
        phrase('rounded', 'has more digits than a number holds, and may be rounded'),
      );
    }
    return true;
  }

  if (value() && skip(SPACE) && at < text.length) expected(phrase('end', 'the end'));
  return issues;
}
