import { readFile } from 'node:fs/promises';

/** A page as one HTML file, which the package's build has written. */
export function readPage(name: 'workbench' | 'inspector'): Promise<string> {
  return readFile(new URL(`../pages/${name}.html`, import.meta.url), 'utf8');
}
