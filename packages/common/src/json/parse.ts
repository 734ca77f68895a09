import { type Issue, type Result, refuse, says } from '../issue/issue.js';
import { MAX_BYTES, MAX_DEPTH } from '../issue/limits.js';
import { decode } from './decode.js';
import { hasOwnKey, type JsonObject, tagOf } from './json-value.js';
import { scanJson, tooDeep } from './scan-json.js';

// A longer text has its depth checked first, since `JSON.parse` spends time and memory on any nesting.
const PARSE_UNCHECKED = 1 << 16;

const QUOTE = 0x22;
const BACKSLASH = 0x5c;

function tooLarge(): Result<never> {
  return refuse('too-large', '', says`must not be larger than ${MAX_BYTES >> 20} MiB`);
}

function isTooDeep(text: string): boolean {
  let depth = 0;
  for (let at = 0; at < text.length && depth <= MAX_DEPTH; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      for (at++; at < text.length && text.charCodeAt(at) !== QUOTE; at++)
        if (text.charCodeAt(at) === BACKSLASH) at++;
    } else if (code === 0x5b || code === 0x7b) depth++;
    else if (code === 0x5d || code === 0x7d) depth--;
  }
  return depth > MAX_DEPTH;
}

/** At least the number of keys in the text: every colon that could follow a key's closing quote. */
function keysAtMost(text: string): number {
  let count = 0;
  for (let at = text.indexOf(':'); at >= 0; at = text.indexOf(':', at + 1)) {
    const before = text.charCodeAt(at - 1);
    if (before === QUOTE || before <= 32) count++;
  }
  return count;
}

/** The number of keys in a parsed value, or NaN where it holds something else for the scanner to find. */
function keysIn(value: unknown, depth: number): number {
  if (typeof value === 'number') return Math.abs(value) > Number.MAX_SAFE_INTEGER ? Number.NaN : 0;
  if (typeof value !== 'object' || value === null) return 0;
  if (depth >= MAX_DEPTH) return Number.NaN;
  let count = 0;
  if (Array.isArray(value)) for (const member of value) count += keysIn(member, depth + 1);
  else
    for (const key in value)
      if (hasOwnKey(value, key)) count += 1 + keysIn((value as JsonObject)[key], depth + 1);
  return count;
}

function parseText(input: string, warnings: Issue[]): Result<unknown> {
  const text = input.charCodeAt(0) === 0xfeff ? input.slice(1) : input;
  if (text.length > PARSE_UNCHECKED && isTooDeep(text)) return refuse('too-deep', '', tooDeep());
  try {
    const value: unknown = JSON.parse(text);
    // A duplicate key would leave the value with fewer keys than the text.
    if (keysIn(value, 0) === keysAtMost(text)) return { ok: true, value, warnings };
  } catch {
    // This error quotes the input. The scanner finds the same fault.
  }
  const issues = scanJson(text, warnings);
  return issues.length > 0 ? { ok: false, issues } : { ok: true, value: JSON.parse(text), warnings };
}

function isOverLimit(text: string): boolean {
  // A UTF-16 unit takes one to three bytes in UTF-8.
  if (text.length * 3 <= MAX_BYTES) return false;
  return text.length > MAX_BYTES || new TextEncoder().encode(text).length > MAX_BYTES;
}

function bytesOf(input: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  return tagOf(input) === 'ArrayBuffer' ? new Uint8Array(input as ArrayBuffer) : undefined;
}

/** Turns JSON text or bytes into a value. Anything else is a value already. */
export function parse(input: unknown): Result<unknown> {
  if (typeof input === 'string') return isOverLimit(input) ? tooLarge() : parseText(input, []);
  const bytes = bytesOf(input);
  if (!bytes) return { ok: true, value: input, warnings: [] };
  if (bytes.length > MAX_BYTES) return tooLarge();
  const text = decode(bytes);
  return text.ok ? parseText(text.value, text.warnings) : text;
}

/** Like {@link parse}, for a message. A sender may have encoded its JSON text as JSON once more. */
export function parseMessage(input: unknown): Result<unknown> {
  const parsed = parse(input);
  if (!parsed.ok || typeof parsed.value !== 'string' || !/^\s*\{/.test(parsed.value)) return parsed;
  const repair: Issue = {
    code: 'repaired',
    path: '',
    ...says`was encoded as JSON twice`,
  };
  return parseText(parsed.value, [...parsed.warnings, repair]);
}
