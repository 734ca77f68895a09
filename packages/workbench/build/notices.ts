import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

function licenceIn(dir: string): string {
  const file = readdirSync(dir).find((name) => /^licen[cs]e/i.test(name));
  if (!file) throw new Error(`${dir} has no licence file, so it cannot be bundled`);
  return readFileSync(join(dir, file), 'utf8').trim().replaceAll('©', '(c)');
}

/** The licences of this project and of every library among a bundle's input files. */
export function noticesFor(inputs: string[]): string {
  const libraries = new Set(
    inputs.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []),
  );
  const notices = ['../..', ...libraries].map((dir) => {
    const { name } = JSON.parse(readFileSync(join(dir, 'package.json'), 'utf8'));
    return `== ${name} ==\n\n${licenceIn(dir)}`;
  });
  return ['This page contains the following software.', ...notices.sort()].join('\n\n');
}
