import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { build } from 'esbuild';
import { onTestFinished } from 'vitest';

/** One file from the sources, so that a killed instance is back in a moment. */
export async function bundleInstance(dir) {
  const outfile = join(dir, 'instance.mjs');
  await build({
    entryPoints: [join(import.meta.dirname, 'instance.ts')],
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
