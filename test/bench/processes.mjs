// Runs whole commands under GNU time.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { cli } from './projects.mjs';

const GNU_TIME = '/usr/bin/time';
/** Our runs are short, so one hiccup would show. A peer's run is long enough to even that out. */
const RUNS = 3;

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'ownlint-bench-')));
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));

export const newFolder = () => fs.mkdtempSync(path.join(scratch, 'project-'));

export function quantile(values, share) {
  return [...values].sort((a, b) => a - b)[Math.ceil(values.length * share) - 1];
}

export const median = (values) => quantile(values, 0.5);

/** The tool's version. Each tool's Debian package has its name. */
export function versionOf(tool) {
  const { stdout, error } = spawnSync(tool === 'time' ? GNU_TIME : tool, ['--version'], { encoding: 'utf8' });
  if (error) throw new Error(`${tool} is missing: install it with "sudo apt-get install ${tool}"${tool === 'time' ? '' : ', or pass --no-peers'}`);
  return /\d+(\.\d+)+/.exec(stdout)?.[0];
}

/** Seconds of wall and CPU time, and the peak of resident memory. */
export function measure(command, args, cwd, goodStatuses = [0]) {
  const figures = path.join(scratch, 'time.txt');
  const start = performance.now();
  const { status, stderr, error } = spawnSync(GNU_TIME, ['--quiet', '-f', '%U %S %M', '-o', figures, command, ...args], {
    cwd, encoding: 'utf8', stdio: ['ignore', 'ignore', 'pipe'], maxBuffer: 2 ** 28,
  });
  const wall = (performance.now() - start) / 1000;
  if (error || !goodStatuses.includes(status)) throw new Error(`${command} failed in ${cwd}: ${error?.message ?? stderr.slice(-2000)}`);
  const [user, system, kilobytes] = fs.readFileSync(figures, 'utf8').split(' ').map(Number);
  return { wall, cpu: user + system, megabytes: kilobytes / 1024, stderr };
}

/** The medians of a few runs of `ownlint check`. */
export function measureCheck(args, cwd, runs = RUNS) {
  const results = Array.from({ length: runs }, () => measure(process.execPath, [cli, 'check', '--format=concise', ...args], cwd, [0, 1]));
  const of = (figure) => median(results.map((result) => result[figure]));
  return { wall: of('wall'), cpu: of('cpu'), megabytes: of('megabytes'), stderr: results[0].stderr };
}
