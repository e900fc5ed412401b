// Builds and runs one generated program.
import { execFile, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';

const run = promisify(execFile);

/** One large file takes a while to compile on a busy machine. */
export const BUILD_TIMEOUT = 900_000;

export const lacksCompiler = !process.env.CI && spawnSync('g++', ['--version']).status !== 0;

export async function outputOf(source, flags) {
  const folder = mkdtempSync(join(tmpdir(), 'ownlint-library-'));
  try {
    writeFileSync(join(folder, 'main.cpp'), source);
    await run('g++', ['-O0', '-w', '-fmax-errors=5', ...flags, 'main.cpp', '-o', 'main'], { cwd: folder });
    const env = { ...process.env, ASAN_OPTIONS: 'symbolize=0:detect_leaks=0:print_legend=0' };
    return (await run(join(folder, 'main'), { env })).stdout.trim().split('\n');
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
