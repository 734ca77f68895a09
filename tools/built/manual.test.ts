import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { typeScriptProject } from '../testing/compile.js';
import { runNode } from '../testing/processes.js';
import { packageDirs, ROOT } from '../workspace.js';

const docs = readdirSync(join(ROOT, 'docs')).filter((name) => name.endsWith('.md'));
const pages = [
  ...[ROOT, ...packageDirs()].map((dir) => join(dir, 'README.md')),
  ...docs.map((name) => join(ROOT, 'docs', name)),
].map((file) => ({ file, page: relative(ROOT, file), text: readFileSync(file, 'utf8') }));
const examples = pages.flatMap(({ page, text }) =>
  [...text.matchAll(/^```(?:ts|typescript)\n(.*?)^```/gms)].map(([, code], index) => ({
    name: `${page.replace(/\W/g, '-')}-${index + 1}`,
    code,
  })),
);

describe('the TypeScript examples of the manual', () => {
  const { dir, write, compile } = typeScriptProject();
  let compiled = 'not yet';
  beforeAll(() => {
    for (const { name, code } of examples) write(`${name}.ts`, code);
    compiled = compile();
  });

  it('compile', () => {
    expect(compiled).toBe('');
  });

  it.each(examples)('$name prints what its "// →" comments say', ({ name, code }) => {
    const promised = [...code.matchAll(/\/\/ → (.*)/g)].map(([, line]) => `${line}\n`).join('');
    expect(runNode([`${name}.js`], { cwd: dir })).toEqual({ status: 0, stdout: promised, stderr: '' });
  });
});

const proseOf = (text) => text.replace(/^```.*?^```/gms, '');

function linksIn({ file, text }) {
  return [...proseOf(text).matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]+))?\)/g)].map(([, path, anchor]) => ({
    target: path ? join(dirname(file), path) : file,
    anchor,
  }));
}

function anchorsIn(file) {
  const headings = [...proseOf(readFileSync(file, 'utf8')).matchAll(/^#+ (.*)/gm)];
  return headings.map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

it('every link within the manual leads to a file, and to its heading', () => {
  const leads = ({ target, anchor }) => existsSync(target) && (!anchor || anchorsIn(target).includes(anchor));
  expect(pages.flatMap(linksIn).filter((link) => !leads(link))).toEqual([]);
});

// On npm, a link into the repository leads nowhere.
it.each(pages.filter(({ page }) => page.startsWith('packages')))('$page stands alone', (readme) => {
  const named = [...readme.text.matchAll(/`((?:docs|examples)\/[^`]+)`/g)].map(([, path]) => path);
  expect([linksIn(readme), named.filter((path) => !existsSync(join(ROOT, path)))]).toEqual([[], []]);
  expect(readme.text).toMatch(/^```sh\nnpm install .*@ucri2\//m);
});

it("the README's five start pages link to every other page", () => {
  const [, table] = /## Where to start(.*?)!\[/s.exec(pages[0].text);
  const starts = linksIn({ ...pages[0], text: table }).map(({ target }) => target);
  const linked = pages.filter(({ file }) => starts.includes(file)).flatMap(linksIn);
  const reached = [...starts, ...linked.map(({ target }) => target)];
  expect(starts).toHaveLength(5);
  expect(docs.filter((name) => !reached.includes(join(ROOT, 'docs', name)))).toEqual([]);
});

it('the manual explains every issue code', () => {
  const union = readFileSync(join(ROOT, 'packages', 'common', 'src', 'issue', 'issue.ts'), 'utf8');
  const codes = [...union.matchAll(/^ +\| '(.+)'/gm)].map(([, code]) => code);
  const { text } = pages.find(({ page }) => page.endsWith('messages.md'));
  expect(codes).toContain('missing-field');
  expect(codes.filter((code) => !text.includes(`\`${code}\``))).toEqual([]);
});

it('the manual stays within its word limits', () => {
  const wordsIn = ({ text }) => text.match(/\S+/g).length;
  const manual = pages.filter(({ page }) => !page.startsWith('packages'));
  expect(manual.reduce((sum, page) => sum + wordsIn(page), 0)).toBeLessThanOrEqual(23_000);
  expect(wordsIn(pages[0])).toBeLessThanOrEqual(955);
});
