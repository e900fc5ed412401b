// Writes test/cli/first-release/*.json with a build of version 0.1.0: OWNLINT_CLI=PATH/cli.js node test/bench/first-release-baselines.mjs
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { copyCases, SUITES } from '../cli/first-release/cases.mjs';
import { cli, repository } from './projects.mjs';

const stored = path.join(repository, 'test/cli/first-release');
for (const suite of SUITES) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'ownlint-'));
  const run = (...args) => spawnSync(process.execPath, [cli, 'check', ...args], { cwd: folder, encoding: 'utf8', maxBuffer: Infinity }).stdout;
  copyCases(suite, folder);
  run('--write-baseline', 'baseline.json');
  fs.copyFileSync(path.join(folder, 'baseline.json'), path.join(stored, `${suite}.json`));
  fs.writeFileSync(path.join(stored, `${suite}.txt`), run('--format', 'concise'));
  fs.rmSync(folder, { recursive: true });
}
