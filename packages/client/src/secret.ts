// How the two commands treat a secret, which must not stand among a process's arguments. Nothing here is public API.
import { readFileSync } from 'node:fs';

/** The error names the setting and not the file, since a key may have been given in place of its path. */
export function contentOf(setting: string, file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    throw new Error(`${setting} must be the path of a file that can be read (${Object(error).code}).`);
  }
}

/** The variable `name`, or else what is in the file that its `_FILE` form names. */
export function secretIn(env: Record<string, string | undefined>, name: string): string | undefined {
  const [value, file] = [env[name], env[`${name}_FILE`]];
  if (value || !file) return value;
  // An editor ends the file with a line break, and one on Windows may begin it with a byte-order mark.
  return String(contentOf(`${name}_FILE`, file)).replace(/^\ufeff|[\r\n]+$/g, '');
}

/** Commander quotes an unknown option as it was typed, and `--password=…` holds a secret. */
export function withoutOptionValue(error: string): string {
  return error.replace(/(unknown option '(?:--[^=']*|-.)).*'/s, "$1'");
}
