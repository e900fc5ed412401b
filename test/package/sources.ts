import { execFileSync } from 'node:child_process';
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { REPOSITORY } from '../cli/command';
import { folderWith } from '../workspace/fixture';

/** Installing from git fetches the build's tools first. */
export const INSTALL_TIMEOUT_MS = 600_000;

/** Without what an enclosing `npm test` or git hook has set for its own project. */
export const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(GIT_|npm_(package|lifecycle|config_(local_)?prefix))/.test(name)));
export const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
export const install = (cwd, ...args) => run(cwd, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...args);

/** The working tree as a fresh clone would have it, so that nothing is built in the checkout itself. */
export function copyOfSources() {
  const copy = folderWith({});
  const files = run(REPOSITORY, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files.filter((name) => name !== '' && existsSync(join(REPOSITORY, name)))) cpSync(join(REPOSITORY, file), join(copy, file));
  return copy;
}

/** Makes the folder a repository with one commit of all that it holds. */
export function committed(folder) {
  run(folder, 'git', 'init');
  run(folder, 'git', 'add', '.');
  run(folder, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false', 'commit', '-m', 'Sources');
  return folder;
}
