import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { generateKeys } from '@ucri2/client';
import { startSandbox } from '@ucri2/sandbox';
import pg from 'pg';
import { afterAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { freePort } from '../free-port.js';
import { startCluster } from '../postgres/cluster.js';
import { runNode } from '../testing/processes.js';
import { fixturesOf, projectPinning } from '../testing/releases.js';

// The programs of that release's manual, one that drives them, what it printed then, and some of its tarballs.
const fixture = (name) => readFileSync(join(fixturesOf('1.1.0'), name), 'utf8');
const APPS = [
  'incident-transfer',
  'incident-transfer-with-patient',
  'patient-transport',
  'notification-text',
];
const current = projectPinning('1.1.0', []);
const oldApps = projectPinning('1.1.0', APPS);
const oldRoom = projectPinning('1.1.0', ['control-room', 'client', 'common']);

const [cluster, sandbox] = [await startCluster(), await startSandbox({ partner: true })];
const admin = new pg.Pool({ connectionString: cluster.url });
afterAll(() => Promise.all([admin.end().then(cluster.remove), sandbox.close()]));
let databases = 0;

async function newDatabase() {
  const name = `database_${++databases}`;
  await admin.query(`create database ${name}`);
  return new URL(name, cluster.url).href;
}

async function guideEnvironment({ write }, more) {
  const { publicKey: key, privateKey } = await generateKeys();
  const { baseUrl, oid, username, password } = await sandbox.addParticipant({ key });
  const account = { UCRI2_URL: baseUrl, UCRI2_OID: oid, UCRI2_USERNAME: username, UCRI2_PASSWORD: password };
  return { ...account, UCRI2_KEY: write('private.pem', privateKey), ...more };
}

/** Runs the guide's program until it has printed `text`, and presses Ctrl+C. */
async function runGuide({ dir, write }, env, args, text) {
  const child = spawn(process.execPath, [write('room.mjs', fixture('room.mjs')), ...args], { cwd: dir, env });
  onTestFinished(() => child.kill('SIGKILL'));
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (chunk) => {
      output += chunk;
    });
  }
  await vi.waitFor(() => expect(output).toContain(text), { timeout: 100_000 });
  child.kill('SIGINT');
  expect(await once(child, 'close')).toEqual([0, null]);
  return output;
}

const STORED = 'Conversation 1 is stored.\n';
const ANSWERED = 'replied: conversation 1 is accepted\nreplied: conversation 1 is completed\n';

function compile(project) {
  for (const name of ['program.ts', 'service.ts', 'hand-over.ts']) project.write(name, fixture(name));
  return project.compile();
}

async function expectProgramToRun({ dir }) {
  const env = { DATABASE_URL: await newDatabase() };
  expect(runNode(['program.js'], { cwd: dir, env })).toEqual({
    status: 0,
    stdout: fixture('program.txt'),
    stderr: '',
  });
}

describe.each([
  ["today's packages", current],
  ["their apps pinned, under today's room", oldApps],
])('programs written against release 1.1.0, with %s', (_, project) => {
  it('compile, and print what they printed then', async () => {
    expect(compile(project)).toBe('');
    await expectProgramToRun(project);
  });

  it("include the guide's room, on PGlite", async () => {
    const env = await guideEnvironment(project);
    expect(await runGuide(project, env, [sandbox.partnerOid], 'completed')).toBe(STORED + ANSWERED);
  });
});

it("they also run with their room pinned, and today's apps", async () => {
  // The types do not fit in this direction, since a later app's results may have further issue codes.
  compile(oldRoom);
  await expectProgramToRun(oldRoom);
});

it("today's room sends the incident that the released room has stored and could not send", async () => {
  const env = await guideEnvironment(current, { DATABASE_URL: await newDatabase() });
  const offline = { ...env, UCRI2_URL: `http://127.0.0.1:${await freePort()}` };
  expect(await runGuide(oldRoom, offline, [sandbox.partnerOid], 'cannot be reached')).toContain(STORED);
  expect(await runGuide(current, env, [], 'completed')).toBe(ANSWERED);
});
