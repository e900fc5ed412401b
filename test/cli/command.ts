import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll } from 'vitest';

export const REPOSITORY = fileURLToPath(new URL('../..', import.meta.url));

/** Builds the product afresh for one test file, and gives its folder and a way to run its command. */
export function builtProduct() {
  const folder = mkdtempSync(join(tmpdir(), 'ownlint-build-'));
  beforeAll(() => void execFileSync(process.execPath, [join(REPOSITORY, 'esbuild.mjs'), '--outdir', folder]));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  function ownlint(cwd, args, { input = undefined, env = {} } = {}) {
    const { status, stdout, stderr } = spawnSync(process.execPath, [join(folder, 'cli.js'), ...args], {
      cwd, input, env: { ...process.env, FORCE_COLOR: '', NO_COLOR: '', ...env }, maxBuffer: Infinity,
    });
    return { status, bytes: stdout, stdout: stdout.toString(), stderr: stderr.toString() };
  }
  return { folder, ownlint };
}
