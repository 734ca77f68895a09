import { basename, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../testing/processes.js';
import { packageDirs } from '../workspace.js';
import { circleIn, fileGraph, folderGraph } from './import-graph.js';

it.each(packageDirs().map((dir) => [basename(dir), dir]))('the imports of %s point one way', (_, dir) => {
  const files = fileGraph(join(dir, 'src'));
  expect(circleIn(files)).toEqual([]);
  expect(circleIn(folderGraph(files))).toEqual([]);
});

describe('a circle is found', () => {
  const { dir, write } = scratchFolder();

  it('between files, even if only a type closes it', () => {
    write('files/a.ts', "import { b } from './b.js';");
    write('files/b.ts', "import type { A } from './a.js';");
    expect(circleIn(fileGraph(join(dir, 'files')))).toEqual(['a.ts', 'b.ts', 'a.ts']);
  });

  it('between folders whose files form none', () => {
    write('folders/read/a.ts', "export * from '../schema/b.js';");
    write('folders/read/b.ts', '');
    write('folders/schema/a.ts', "export * from '../read/b.js';");
    write('folders/schema/b.ts', '');
    const files = fileGraph(join(dir, 'folders'));
    expect([circleIn(files), circleIn(folderGraph(files))]).toEqual([[], ['read/', 'schema/', 'read/']]);
  });
});
