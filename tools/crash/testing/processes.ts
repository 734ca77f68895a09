import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { build } from 'esbuild';
import { onTestFinished, vi } from 'vitest';

/** One file from the sources, so that a killed instance is back in a moment. */
export async function bundleInstance(dir, name = 'instance') {
  const outfile = join(dir, `${name}.mjs`);
  await build({
    entryPoints: [join(import.meta.dirname, `${name}.ts`)],
    outfile,
    bundle: true,
    platform: 'node',
    format: 'esm',
    banner: {
      js: "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);",
    },
  });
  return outfile;
}

/** An instance as a real process. `accidents` gets every exit that the test has not caused. */
export function startInstance(file, settings, accidents) {
  const instance = { listening: false };
  function spawn() {
    instance.listening = false;
    instance.child = fork(file, {
      env: { INSTANCE: JSON.stringify(settings) },
      execArgv: ['--trace-warnings'],
    })
      .on('message', (status) => Object.assign(instance, status))
      .on('exit', (code, signal) => signal === 'SIGKILL' || accidents.push(code));
  }
  instance.killAndRestart = async () => {
    if (instance.child.kill('SIGKILL')) await once(instance.child, 'exit');
    spawn();
  };
  spawn();
  onTestFinished(() => instance.child.kill('SIGKILL'));
  return instance;
}

/** An instance of `desk.ts`. `call` runs one of its commands. */
export async function startDesk(file, settings, accidents) {
  const desk = startInstance(file, settings, accidents);
  const calls = [];
  desk.child.on('message', ({ reply }) => {
    if (reply?.error) calls[reply.id].reject(new Error(reply.error));
    else if (reply) calls[reply.id].resolve(reply.value);
  });
  desk.call = (name, ...args) =>
    new Promise((resolve, reject) =>
      desk.child.send({ id: calls.push({ resolve, reject }) - 1, name, args }),
    );
  await vi.waitUntil(() => desk.isReady, 60_000);
  return desk;
}
