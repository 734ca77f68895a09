import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { run, tarballOf } from '../testing/consumer.js';
import { manifestOf, packageDirs, ROOT } from '../workspace.js';

const tool = (name, ...args) => run(ROOT, join(ROOT, 'tools', 'node_modules', '.bin', name), ...args);

describe.each(packageDirs().map((dir) => [basename(dir), dir]))('the tarball of %s', (_, dir) => {
  const tarball = tarballOf(dir);

  it('holds only builds, pages, source maps, types, schemas, README, changelog and licence', () => {
    const files = run(ROOT, 'tar', '-tzf', tarball)
      .trim()
      .split('\n')
      .map((file) => file.replace('package/', ''));
    const others = files.filter(
      (file) => !/^(dist\/.+\.(js|js\.map|d\.ts|html)|schemas\/.+\.schema\.json)$/.test(file),
    );
    expect(others.sort()).toEqual(['CHANGELOG.md', 'LICENSE', 'README.md', 'package.json']);
  });

  it('pins its siblings exactly, and has a changelog entry for its version', () => {
    const { dependencies = {}, version } = JSON.parse(
      run(ROOT, 'tar', '-xzOf', tarball, 'package/package.json'),
    );
    for (const { name, version: pinned } of packageDirs().map(manifestOf))
      expect(dependencies[name] ?? pinned).toBe(pinned);
    // A new package gets its first entry with its first release.
    const heading = version === '0.0.0' ? `# ${manifestOf(dir).name}\n` : `\n## ${version}\n`;
    expect(readFileSync(join(dir, 'CHANGELOG.md'), 'utf8')).toContain(heading);
  });

  it('passes publint and attw', () => {
    expect(tool('publint', 'run', tarball, '--strict')).toContain('All good');
    expect(() => tool('attw', tarball, '--profile', 'esm-only', '--no-definitely-typed')).not.toThrow();
  });
});
