// From a fresh clone to findings: npm run demo [-- PATH...]
import { execSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';

const root = resolve(import.meta.dirname, '..');
const FOUND_SOMETHING = 1;
// Standard output is kept for the findings.
const prepare = (command) => execSync(command, { cwd: root, stdio: ['ignore', process.stderr, process.stderr] });

if (!existsSync(join(root, 'node_modules/esbuild'))) prepare('npm ci --ignore-scripts --no-audit --no-fund --loglevel=error');
prepare('npm run --silent build');

const given = process.argv.slice(2);
const args = [join(root, 'dist/cli.js'), 'check', ...given.length > 0 ? given : [join(root, 'examples/tour.cpp')]];
// npm runs scripts in the project's folder, but a path is meant from where the user stands.
const { status } = spawnSync(process.execPath, args, { cwd: process.env.INIT_CWD, stdio: 'inherit' });
process.exitCode = status === FOUND_SOMETHING ? 0 : status ?? 2;
