import { join } from 'node:path';
import { build } from 'esbuild';
import { onTestFinished } from 'vitest';
import { parseLines, startUcri2 } from '../../testing/command.js';
import { callerOf } from '../../testing/gateway/contract.js';
import { ROOT } from '../../workspace.js';

export const TOKEN = 'a-token-for-tests-of-32-characters';

/** `ucri2-gateway` as one file from the sources, so that a killed instance is back in a moment. */
export async function bundleCommand(dir) {
  const outfile = join(dir, 'ucri2-gateway.mjs');
  const entryPoints = [join(ROOT, 'packages', 'gateway', 'src', 'ucri2-gateway.ts')];
  // pg and pino are CommonJS, and require Node's modules.
  const js = "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);";
  await build({ entryPoints, outfile, bundle: true, platform: 'node', format: 'esm', banner: { js } });
  return outfile;
}

/** The variables for a sandbox account. `write` saves its key. */
export function variablesFor({ baseUrl, oid, username, password, privateKey }, databaseUrl, write) {
  return {
    UCRI2_URL: baseUrl,
    UCRI2_OID: oid,
    UCRI2_USERNAME: username,
    UCRI2_PASSWORD: password,
    UCRI2_KEY: write(`${oid}.json`, privateKey),
    UCRI2_DATABASE_URL: databaseUrl,
    UCRI2_SCHEMA: `room_${oid.replaceAll('.', '_')}`,
    UCRI2_GATEWAY_TOKEN: TOKEN,
    UCRI2_PORT: '0',
  };
}

/** Runs the command until the test ends. */
export function spawnGateway(command, env, args = []) {
  const running = startUcri2(args, { command, env });
  onTestFinished(() => running.child.kill('SIGKILL'));
  return { ...running, log: () => parseLines(running.output.stdout) };
}

/** Runs the command, and gives a caller once it listens. */
export async function runGateway(command, env, args) {
  const running = spawnGateway(command, env, args);
  const [, url] = await running.printed(/"url":"(.+?)"/);
  return { ...running, url, ...callerOf({ url, token: TOKEN }) };
}
