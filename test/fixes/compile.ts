// Compiles a program with g++ and runs it under the sanitizers.
import { execFile, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll } from 'vitest';

const FLAGS = ['-O0', '-w', '-pthread', '-fsanitize=address,undefined', '-fno-sanitize-recover=all', '-ftrivial-auto-var-init=pattern', '-D_GLIBCXX_ASSERTIONS'];
const SANITIZERS = { ASAN_OPTIONS: 'detect_stack_use_after_return=1:detect_leaks=1:symbolize=0', LSAN_OPTIONS: 'use_stacks=0:use_registers=0' };
/** These would hide a missing include, which `missingIncludes` looks for instead. */
const PRECOMPILED = 'algorithm cstdio cstdlib cstring functional list map memory stdexcept string unordered_map utility vector'.split(' ');
const COMPILERS_AT_ONCE = 2;
/** A test also waits for the compilers of the tests beside it. This only stops a hang. */
export const QUEUED_TIMEOUT = 600_000;

const isInstalled = spawnSync('g++', ['--version']).status === 0;
/** Outside CI the tests that need g++ are skipped without it. In CI they run, and fail. */
export const lacksCompiler = !isInstalled && !process.env.CI;
if (lacksCompiler) console.warn('g++ was not found, so no fix is compiled. Install it with: sudo apt install g++');

const scratch = mkdtempSync(join(tmpdir(), 'ownlint-fixes-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

const execute = (command, args, options) => new Promise((resolve) => {
  execFile(command, args, { maxBuffer: 1 << 26, ...options }, (error, stdout, stderr) => resolve({ ok: !error, stdout, stderr: stderr || (error?.message ?? '') }));
});

const lanes = Array.from({ length: COMPILERS_AT_ONCE }, () => ({ waiting: 0, last: Promise.resolve() }));

function inTurn(work) {
  const lane = lanes.reduce((best, other) => (other.waiting < best.waiting ? other : best));
  lane.waiting++;
  const result = lane.last.then(work).finally(() => lane.waiting--);
  lane.last = result.catch(() => undefined);
  return result;
}

const headers = new Map();

function precompiledHeader(standard) {
  if (!headers.has(standard)) {
    const header = join(scratch, `library${standard}.h`);
    writeFileSync(header, PRECOMPILED.map((name) => `#include <${name}>\n`).join(''));
    headers.set(standard, execute('g++', [`-std=c++${standard}`, ...FLAGS, '-x', 'c++-header', header, '-o', `${header}.gch`]).then(() => header));
  }
  return headers.get(standard);
}

// GNU ld takes longer over the sanitizers' libraries than g++ takes over a case.
const linker = isInstalled && spawnSync('ld.gold', ['--version']).status === 0 ? ['-fuse-ld=gold'] : [];
const outcomes = new Map();

/** `files` maps names to texts. Gives `{ compiled, clean, stdout, stderr }`, where `clean` means that it ran with no report. */
export function compileAndRun(files, standard = 17) {
  const key = JSON.stringify([standard, files]);
  if (!outcomes.has(key)) {
    outcomes.set(key, inTurn(async () => {
      const cwd = mkdtempSync(join(scratch, 'run-'));
      for (const [name, text] of Object.entries(files)) {
        mkdirSync(dirname(join(cwd, name)), { recursive: true });
        writeFileSync(join(cwd, name), text);
      }
      const sources = Object.keys(files).filter((name) => /\.(cpp|cc)$/.test(name));
      const header = await precompiledHeader(standard);
      const build = await execute('g++', [`-std=c++${standard}`, ...FLAGS, ...linker, '-include', header, '-I.', '-Iinclude', ...sources, '-o', 'program'], { cwd });
      const run = build.ok ? await execute('./program', [], { cwd, timeout: 20_000, env: { ...process.env, ...SANITIZERS } }) : build;
      rmSync(cwd, { recursive: true });
      return { compiled: build.ok, clean: run.ok, stdout: run.stdout, stderr: run.stderr };
    }));
  }
  return outcomes.get(key);
}

const HEADER_OF = { memory: /\b(\w+_ptr<|make_(unique|shared)|enable_shared_from_this)/g, vector: /\bvector</g, algorithm: /\bcopy_n\(/g };

/** The headers that the text after a fix needs for what the fix added, and that no file includes. */
export function missingIncludes(before, after) {
  const [old, fixed] = [before, after].map((files) => Object.values(files).join('\n'));
  return Object.entries(HEADER_OF).filter(([header, names]) => fixed.match(names) && !old.match(names) && !fixed.includes(`<${header}>`)).map(([header]) => header);
}
