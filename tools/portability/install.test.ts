import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { EXAMPLES } from '../fixtures/examples.js';
import { emptyProject, handoverProgram, run, tarballOf } from '../testing/consumer.js';
import { startWorkbench } from '../testing/workbench.js';
import { packageDirs, publicEntries, ROOT } from '../workspace.js';

const specifiers = packageDirs()
  .flatMap(publicEntries)
  .map(({ specifier }) => specifier);
const withoutTypeBox = specifiers.filter((specifier) => !specifier.endsWith('/typebox'));
const importsOf = (list) =>
  list.map((specifier, index) => `export * as entry${index} from '${specifier}';`).join('\n');
const TYPES = readFileSync(join(ROOT, 'tools', 'fixtures', 'types.ts'), 'utf8');

/** The installed command serves its page, and its control room takes a handover to the end. */
async function expectWorkbenchToRun(dir) {
  const command = join(dir, 'node_modules', '.bin', 'ucri2');
  const workbench = await startWorkbench([], { command, cwd: dir });
  onTestFinished(workbench.stop);
  expect(await (await fetch(workbench.url)).text()).toMatch(/<title>UCRI2 workbench/);
  const message = EXAMPLES.incident_transfer.incident;
  const appId = 'incident_transfer';
  const { id } = await workbench.api('v1/conversations', {
    appId,
    message,
    to: '2.999.112',
    answerWithin: 600,
  });
  await expect
    .poll(async () => (await workbench.api(`v1/conversations/${id}`)).state.status, {
      timeout: 60_000,
    })
    .toBe('completed');
  expect(run(dir, command, 'inspector')).toMatch(/<title>UCRI2 inspector/);
}

describe('with the tarballs of common and incident-transfer', () => {
  const { dir, write, install, compile, node } = emptyProject();

  it('a handover runs with types, which carry the field descriptions', () => {
    install(...['common', 'incident-transfer'].map((name) => tarballOf(join(ROOT, 'packages', name))));
    write('handover.ts', handoverProgram('@ucri2/incident-transfer'));
    compile('5.9');
    expect(node('handover.js')).toBe('completed receiver\n');
    expect(
      readFileSync(join(dir, 'node_modules/@ucri2/incident-transfer/dist/generated.d.ts'), 'utf8'),
    ).toMatch(/Where help is needed\. German: Einsatzort\. \*\/\s+"?missionLocation/);
  });
});

describe('with every tarball', () => {
  const { dir, write, install, compile, npx } = emptyProject();
  beforeAll(() => install(...packageDirs().map(tarballOf)));

  it.each(['5.9', '7'])(
    'TypeScript %s checks every declaration, without TypeBox or skipLibCheck',
    (version) => {
      write('types.ts', TYPES);
      write('entries.ts', importsOf(withoutTypeBox));
      expect(existsSync(join(dir, 'node_modules', 'typebox'))).toBe(false);
      expect(compile(version)).toBe('');
    },
  );

  it('the workbench runs, with no UI library installed', async () => {
    expect(['preact', '@codemirror'].filter((name) => existsSync(join(dir, 'node_modules', name)))).toEqual(
      [],
    );
    await expectWorkbenchToRun(dir);
  });

  it.each(['20', '22', '24'])('Node %s runs them through import and require', (major) => {
    const node = (...args) => npx(`--package=node@${major}`, '--', 'node', ...args);
    const program = handoverProgram('@ucri2/incident-transfer');
    write('imports.mjs', `${importsOf(withoutTypeBox)}\n${program}`);
    const requires = withoutTypeBox.map((specifier) => `require('${specifier}');`).join('\n');
    write(
      'requires.cjs',
      `${requires}\n${program.replace(/import (.*) from (.*);/, 'const $1 = require($2);')}`,
    );
    expect(node('--version')).toMatch(`v${major}.`);
    expect([node('imports.mjs'), node('requires.cjs')]).toEqual(Array(2).fill('completed receiver\n'));
    expect(node('node_modules/.bin/ucri2', 'demo')).toContain('North: completed');
  });
});

describe('from the git URL, which installs the last commit', () => {
  const { dir, write, install, compile, node, npx } = emptyProject();
  const unscoped = (text) => text.replaceAll('@ucri2/', 'ucri2/');
  beforeAll(() => install(`git+${pathToFileURL(ROOT).href}`));

  it('a handover runs with types', () => {
    write(
      'handover.ts',
      unscoped(`${importsOf(withoutTypeBox)}\n${handoverProgram('@ucri2/incident-transfer')}`),
    );
    write('types.ts', unscoped(TYPES));
    compile('5.9');
    expect(node('handover.js')).toBe('completed receiver\n');
  });

  it('the workbench runs', () => expectWorkbenchToRun(dir));

  it('the command runs its demo and finds its schemas', () => {
    expect(npx('--no-install', 'ucri2', 'demo')).toContain('North: completed');
    expect(JSON.parse(npx('--no-install', 'ucri2', 'schema', 'patient_transport')).title).toBe('Incident');
  });
});
