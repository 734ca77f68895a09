import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

export interface GitFile {
  path: string;
  commit: string;
  text: string;
}

/** The files of one revision whose paths are wanted. Only that revision is fetched, and nothing is kept. */
export function filesInGit(
  repository: string,
  revision: string,
  isWanted: (path: string) => boolean,
): GitFile[] {
  const remote = existsSync(repository) ? resolve(repository) : repository;
  const dir = mkdtempSync(join(tmpdir(), 'ucri2-upstream-'));
  const git = (...args: string[]): string =>
    execFileSync('git', args, {
      cwd: dir,
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'pipe'],
      env: { ...process.env, GIT_TERMINAL_PROMPT: '0' },
    });

  try {
    git('init', '--quiet', '--bare');
    git('fetch', '--quiet', '--depth=1', '--', remote, revision);
    const commit = git('rev-parse', 'FETCH_HEAD^{commit}').trim();
    return git('ls-tree', '-rz', '--name-only', commit)
      .split('\0')
      .filter(isWanted)
      .map((path) => ({ path, commit, text: git('show', `${commit}:${path}`) }));
  } finally {
    rmSync(dir, { recursive: true, force: true });
  }
}
