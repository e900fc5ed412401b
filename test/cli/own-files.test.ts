import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, linkSync, readdirSync, readFileSync, symlinkSync, watch, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { hasTools } from '../editor/system-tools.mjs';
import { folderWith, LEAK } from '../workspace/fixture';
import { builtProduct } from './command';

const { ownlint, folder: built } = builtProduct();
const read = (root, name) => readFileSync(`${root}/${name}`, 'utf8');
const isFixed = (root, name) => read(root, name).includes('make_unique');
const BASE = 'struct Shape {\n  virtual int area() { return 0; }\n};\n';
const DELETER = '#include "shape.h"\n#include <string>\nstruct Named : Shape { std::string name; };\nvoid f() {\n  Shape* shape = new Named;\n  delete shape;\n}\n';
const FIX_HEADER = ['check', '--fix', '--unsafe-fixes', '--select', 'non-virtual-destructor'];

describe('a header is fixed only if it is the project\'s own', () => {
  test('as it is in include/', () => {
    const root = folderWith({ 'a.cpp': DELETER, 'include/shape.h': BASE });
    expect([ownlint(root, FIX_HEADER).status, read(root, 'include/shape.h')]).toEqual([0, expect.stringContaining('virtual ~Shape')]);
  });

  test.each([
    ['outside', 'linked', {}, 'it lies outside the project'],
    ['p/build/_deps', 'build/_deps', { 'p/.gitignore': 'build\n' }, 'it is git-ignored'],
    ['p/vendor', 'vendor', { 'p/.ownlint.json': { exclude: ['vendor'] } }, 'it is excluded'],
    ['p/lib', 'lib', { 'p/lib/.git': 'gitdir: ../.git/modules/lib\n' }, 'it belongs to the submodule lib'],
  ])('and not in %s', (folder, includePath, files, reason) => {
    const root = folderWith({ 'p/.git/HEAD': '', 'p/a.cpp': DELETER, [`${folder}/shape.h`]: BASE, ...files });
    if (includePath === 'linked') symlinkSync(`${root}/outside`, `${root}/p/linked`);
    const { status, stdout, stderr } = ownlint(`${root}/p`, [...FIX_HEADER, '-I', includePath]);
    expect([status, read(root, `${folder}/shape.h`)]).toEqual([1, BASE]);
    expect(stderr).toContain(`a fix of ${includePath}/shape.h is declined: ${reason}`);
    expect(stdout).toContain(`= no fix of ${includePath}/shape.h: ${reason}`);
    expect(stderr).not.toContain('can be fixed');
  });
});

test('a linked, ignored or submodule file is fixed only when it or its folder is named', () => {
  const root = folderWith({ 'outside.cpp': LEAK, 'p/.gitignore': 'gen.cpp', 'p/gen.cpp': LEAK, 'p/lib/.git': 'gitdir: ../.git/modules/lib', 'p/lib/a.cpp': LEAK });
  symlinkSync(`${root}/outside.cpp`, `${root}/p/linked.cpp`);
  const fixedAfter = (...paths) => ownlint(`${root}/p`, ['check', '--fix', ...paths]) && ['outside.cpp', 'p/gen.cpp', 'p/lib/a.cpp'].map((name) => isFixed(root, name));
  expect(fixedAfter()).toEqual([false, false, false]);
  expect(fixedAfter('linked.cpp', 'gen.cpp', 'lib')).toEqual([true, true, true]);
});

test('a project before C++11 is told why it gets no fix, once', () => {
  const sources = Object.fromEntries([...'abcdefg'].map((name) => [`${name}.cpp`, LEAK]));
  expect(ownlint(folderWith({ ...sources, Makefile: 'CXXFLAGS = -std=c++03' }), ['check', '--fix']).stderr).toBe(
    'ownlint: a fix of a.cpp is declined: it is built as C++98 or C++03, says Makefile, and fixes need C++11; likewise 6 more files\n'
    + 'Applied 0 fixes to 0 files.\nChecked 7 files: 7 warnings.\n');
});

test('the summary promises no fix of a read-only file', () => {
  const root = folderWith({ 'a.cpp': LEAK, 'b.cpp': LEAK });
  chmodSync(`${root}/a.cpp`, 0o444);
  expect(ownlint(root, ['check']).stderr).toContain('2 warnings. 1 can be fixed with --fix.');
  expect(ownlint(root, ['check', '--fix']).stderr).toMatch(/1 warning\.\n$/);
});

test('a hard link stays one, with a notice', () => {
  const root = folderWith({ 'a.cpp': LEAK });
  linkSync(`${root}/a.cpp`, `${root}/twin.txt`);
  expect(ownlint(root, ['check', '--fix']).stderr).toContain('a.cpp has 1 other hard link, which changed with it');
  expect(isFixed(root, 'twin.txt')).toBe(true);
});

test.runIf(hasTools('the tests of extended attributes', 'setfattr', 'getfattr'))('extended attributes stay', ({ skip }) => {
  const root = folderWith({ 'a.cpp': LEAK });
  try {
    execFileSync('setfattr', ['-n', 'user.tag', '-v', 'red', 'a.cpp'], { cwd: root });
  } catch {
    skip('this file system has none');
  }
  ownlint(root, ['check', '--fix']);
  expect([isFixed(root, 'a.cpp'), execFileSync('getfattr', ['--only-values', '-n', 'user.tag', 'a.cpp'], { cwd: root, encoding: 'utf8' })]).toEqual([true, 'red']);
});

test.each(['SIGINT', 'SIGTERM', 'SIGHUP'])('%s while writing ends the run, with every file whole and nothing left over', async (signal) => {
  const names = Array.from({ length: 300 }, (_, index) => `${index}.cpp`);
  const root = folderWith(Object.fromEntries(names.map((name) => [name, LEAK])));
  const child = spawn(process.execPath, [join(built, 'cli.js'), 'check', '--fix'], { cwd: root, stdio: 'ignore' });
  const watcher = watch(root).once('change', () => child.kill(signal));
  expect(await once(child, 'exit').finally(() => watcher.close())).toEqual([null, signal]);
  expect(readdirSync(root).sort()).toEqual(names.sort());
  expect(new Set([LEAK, ...names.map((name) => read(root, name))]).size).toBe(2);
});

describe('git applies the patch', () => {
  const applied = (root, cwd, args, ...gitFlags) => {
    execFileSync('git', ['init', '-q'], { cwd: root });
    const { bytes, stderr } = ownlint(`${root}/${cwd}`, ['check', '--diff', ...args]);
    execFileSync('git', [...gitFlags, 'apply'], { cwd: `${root}/${cwd}`, input: bytes });
    return stderr;
  };

  test('of a subfolder, there', () => {
    const root = folderWith({ 'sub/a.cpp': LEAK });
    expect([applied(root, 'sub', []), isFixed(root, 'sub/a.cpp')]).toEqual([expect.not.stringContaining('git -C'), true]);
  });

  test('of a file above the working directory, where the notice says', () => {
    const root = folderWith({ 'a.cpp': LEAK, 'sub/b.cpp': LEAK });
    expect(applied(root, 'sub', ['../a.cpp', 'b.cpp'], '-C', '..')).toContain('apply it with: git -C .. apply');
    expect([isFixed(root, 'a.cpp'), isFixed(root, 'sub/b.cpp')]).toEqual([true, true]);
  });

  test('of a linked file, to its target', () => {
    const root = folderWith({ 'real/a.cpp': LEAK });
    symlinkSync('real/a.cpp', `${root}/link.cpp`);
    applied(root, '.', ['link.cpp']);
    expect(isFixed(root, 'real/a.cpp')).toBe(true);
  });

  test.runIf(process.platform === 'linux')('of a file whose name is not UTF-8', () => {
    const root = folderWith({});
    const path = Buffer.from(`${root}/café.cpp`, 'latin1');
    writeFileSync(path, LEAK);
    applied(root, '.', []);
    expect(readFileSync(path, 'utf8')).toContain('make_unique');
  });
});

test.runIf(process.platform === 'linux')('names that are not UTF-8 are checked and fixed, found or named', () => {
  const root = folderWith({ 'real%E9.cpp': LEAK });
  const paths = ['café.cpp', 'cafè.cpp'].map((name) => Buffer.from(`${root}/${name}`, 'latin1'));
  for (const path of paths) writeFileSync(path, LEAK);
  expect(ownlint(root, ['check', '--format=concise'])).toMatchObject({ status: 1, stdout: expect.stringMatching(/^caf%E8.cpp:3.*\ncaf%E9.cpp:3.*\nreal%E9.cpp:3/) });
  execFileSync('sh', ['-c', `"$0" "$1" check --fix *.cpp`, process.execPath, join(built, 'cli.js')], { cwd: root, stdio: 'pipe' });
  expect(paths.map((path) => readFileSync(path, 'utf8').includes('make_unique'))).toEqual([true, true]);
});
