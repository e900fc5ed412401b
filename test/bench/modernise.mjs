// Modernises copies of real projects with `ownlint check --hints --fix`, and proves that they still build.
//   npm run bench:modernise [-- leveldb libsass re2] [--keep FOLDER]
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { cli, realProjects } from './projects.mjs';

const MIN_LEVELDB_DELETES_REMOVED = 50;
/** It races with a background compaction, and on a busy machine fails about one run in three in unchanged LevelDB too. */
const RACY_TEST = 'DBTest.HiddenValuesAreRemoved';
const MAX_ATTEMPTS = 5;
const CODE = /\.(cc|cpp|h|hpp)$/;
const COMMENTS_AND_STRINGS = /\/\/.*|\/\*[^]*?\*\/|"(?:\\.|[^"\\\n])*"/g;
const DELETE = /(?<!operator\s*)\bdelete\b(?!\s*;)/g;

function run(cwd, command, ...args) {
  // LevelDB's tests put their databases where this says.
  const env = { ...process.env, TEST_TMPDIR: fs.mkdtempSync(path.join(scratch, 'tmp-')) };
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, env, encoding: 'utf8', maxBuffer: 1 << 28 });
  fs.rmSync(env.TEST_TMPDIR, { recursive: true });
  if (error) throw new Error(`cannot run ${command}: ${error.message}`);
  return { status, output: stdout + stderr };
}

function textsIn(folder) {
  const names = fs.readdirSync(folder, { recursive: true }).filter((name) => CODE.test(name)).sort();
  return new Map(names.map((name) => [name, fs.readFileSync(path.join(folder, name), 'latin1')]));
}

function countDeletes(texts) {
  return [...texts.values()].reduce((sum, text) => sum + (text.replace(COMMENTS_AND_STRINGS, '').match(DELETE)?.length ?? 0), 0);
}

const changedIn = (before, after) => [...after.keys()].filter((name) => after.get(name) !== before.get(name));

function fix(folder, flags) {
  const { status, output } = run(folder, process.execPath, cli, 'check', '--hints', '--fix', '--std', 'c++17', '--format', 'concise', ...flags);
  if (status !== 0 && status !== 1) throw new Error(`ownlint failed:\n${output}`);
  return textsIn(folder);
}

function passesItsTests(folder) {
  fs.chmodSync(path.join(folder, 'build_detect_platform'), 0o755);
  // Its Makefile does not know which objects a header is part of.
  run(folder, 'make', 'clean');
  const check = (attempt) => {
    const result = run(folder, 'make', `-j${os.availableParallelism()}`, 'OPT=-O0 -std=c++17 -w', 'check');
    const lostRace = result.status !== 0 && result.output.match(/^==== Test .*/gm)?.at(-1).endsWith(RACY_TEST);
    return lostRace && attempt < MAX_ATTEMPTS ? check(attempt + 1) : result;
  };
  const { status, output } = check(1);
  return status === 0 ? { verdict: 'builds, and passes its tests' } : { verdict: 'fails', failure: output.split('\n').slice(-20).map((line) => line.slice(0, 200)).join('\n') };
}

/** Compiles every source that is, or includes, a changed file. One that fails counts only if it compiled before. */
function stillCompiles(flags) {
  return (folder, original, changed) => {
    const compile = (cwd, ...args) => run(cwd, 'g++', '-std=c++17', '-w', ...flags, ...args);
    const sources = [...textsIn(folder).keys()].filter((name) => /\.(cc|cpp)$/.test(name)).filter((name) => changed.includes(name)
      || changed.some((other) => /\.h/.test(other)) && compile(folder, '-MM', '-MG', name).output.split(/\s+/).some((used) => changed.includes(path.normalize(used))));
    const failed = sources.map((name) => ({ name, ...compile(folder, '-fsyntax-only', name) })).filter(({ status }) => status !== 0);
    const broken = failed.filter(({ name }) => compile(original, '-fsyntax-only', name).status === 0);
    return {
      verdict: `${sources.length - failed.length} affected sources compile, ${broken.length} broken, ${failed.length - broken.length} did not compile before`,
      failure: broken.map(({ output }) => output.slice(0, 2000)).join('\n'),
    };
  };
}

const real = realProjects();
const RE2_NEEDS = [path.join(real.re2, 'vendor/abseil-cpp'), path.join(real.googletest, 'usr/src/googletest/googletest/include')];
const PROJECTS = {
  leveldb: { original: real.leveldb, verify: passesItsTests, minRemoved: MIN_LEVELDB_DELETES_REMOVED },
  libsass: { original: real.libsass, verify: stillCompiles(['-Iinclude', '-Isrc']) },
  re2: { original: path.join(real.re2, 'vendor/re2'), verify: stillCompiles(['-I.', ...RE2_NEEDS.flatMap((folder) => ['-isystem', folder])]) },
};

const { values: { keep }, positionals } = parseArgs({ allowPositionals: true, options: { keep: { type: 'string' } } });
const unknown = positionals.find((name) => !Object.hasOwn(PROJECTS, name));
if (unknown) {
  console.error(`unknown project '${unknown}': choose among ${Object.keys(PROJECTS).join(', ')}`);
  process.exit(2);
}
if (keep) fs.mkdirSync(keep, { recursive: true });
const scratch = fs.mkdtempSync(path.join(path.resolve(keep ?? os.tmpdir()), 'modernise-'));
if (keep) console.log(`The copies stay in ${scratch}`);
else process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));

function fail(reason) {
  console.error(reason);
  process.exitCode = 1;
}

for (const name of positionals.length > 0 ? positionals : Object.keys(PROJECTS)) {
  const { original, verify, minRemoved = 0 } = PROJECTS[name];
  const folder = path.join(scratch, name);
  fs.cpSync(original, folder, { recursive: true });
  const before = textsIn(folder);
  let verified = before;
  // The fixes for review go on top of the safe ones.
  for (const flags of [[], ['--unsafe-fixes']]) {
    const after = fix(folder, flags);
    const removed = countDeletes(before) - countDeletes(after);
    const changed = changedIn(verified, after);
    const { verdict, failure } = changed.length > 0 ? verify(folder, original, changed) : { verdict: 'nothing new to build' };
    console.log(`${[name, '--fix', ...flags].join(' ')}: ${removed} of ${countDeletes(before)} deletes removed, ${changedIn(before, after).length} files changed; ${verdict}`);
    if (failure) fail(failure);
    if (removed < minRemoved) fail(`fewer than ${minRemoved} deletes were removed`);
    verified = after;
  }
  const unsettled = changedIn(verified, fix(folder, ['--unsafe-fixes']));
  if (unsettled.length > 0) fail(`a second run changed ${unsettled.join(', ')}`);
}
