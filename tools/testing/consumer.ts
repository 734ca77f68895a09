import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { manifestOf, TARBALLS } from '../workspace.js';
import { scratchFolder } from './processes.js';

export function tarballOf(packageDir) {
  const { name, version } = manifestOf(packageDir);
  return join(TARBALLS, `${name.slice(1).replace('/', '-')}-${version}.tgz`);
}

/** Gives the standard output of a command, or throws with all that it printed. */
export function run(cwd, command, ...args) {
  // `npm run` passes on its own project's folder, which an install elsewhere must not see.
  const { npm_config_local_prefix: _, ...env } = process.env;
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd,
    env,
    encoding: 'utf8',
    timeout: 1_000_000,
  });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed\n${error ?? stdout + stderr}`);
  return stdout;
}

/** A user's empty project, outside the checkout. */
export function emptyProject() {
  const { dir, write } = scratchFolder();
  write('package.json', { type: 'module', private: true });
  write('tsconfig.json', {
    compilerOptions: { module: 'nodenext', target: 'es2022', strict: true, types: [] },
  });
  const npx = (...args) => run(dir, 'npx', '--yes', ...args);
  return {
    dir,
    write,
    npx,
    node: (...args) => run(dir, process.execPath, ...args),
    install: (...packages) => run(dir, 'npm', 'install', '--no-audit', '--no-fund', ...packages),
    compile: (version) => npx(`--package=typescript@${version}`, '--', 'tsc'),
  };
}

/** A program that plays a handover through JSON text, and prints "completed receiver". */
export function handoverProgram(specifier) {
  return `import { Acknowledgement, Handover, Incident } from '${specifier}';
    const incident = Incident.build({ missionLocation: { address: { street: 'Reiherdamm' } } });
    const arrived = Incident.read(new TextEncoder().encode(Incident.toPayload(incident).data));
    if (!arrived.ok) throw new Error('The incident was refused');
    const accepted = Handover.accept(Handover.start(arrived.value));
    const reply = JSON.parse(Acknowledgement.toPayload(accepted.message).data);
    const taken = Handover.apply(Handover.start(incident), reply);
    const done = taken.ok ? Handover.apply(taken.value, Handover.complete(accepted.state).message) : taken;
    if (done.ok) console.log(done.value.status, Handover.responsible(done.value));`;
}
