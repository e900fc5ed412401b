import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { hasTools } from '../editor/system-tools.mjs';
import { folderWith, LEAK } from '../workspace/fixture';
import { builtProduct } from './command';

const { ownlint, folder: built } = builtProduct();
const read = (root, name) => readFileSync(`${root}/${name}`, 'utf8');
const leaks = (...names) => names.map((name) => LEAK.replace('f(', `f_${name}(`).replaceAll('buf', name)).join('');
const fixedIn = (root, name) => [...read(root, name).matchAll(/(\w+) = std::make_unique/g)].map(([, variable]) => variable);
/** Fails once the leak of one of these variables is fixed. */
const guarding = (...names) => names.map((name) => `grep -q 'char. ${name} = new' *.cpp`).join(' && ') + ' || { echo the test broke; exit 3; }';
const verify = (root, command, ...args) => ownlint(root, ['check', '--fix', '--verify', command, ...args]);

test('runs the command before and after, and no more when all is well', () => {
  const root = folderWith({ 'a.cpp': leaks('a', 'b') });
  expect(verify(root, 'grep -c make_unique a.cpp >> log; echo noise', '--format=json')).toMatchObject({
    status: 0, stdout: '[]\n',
    stderr: 'Verifying the files as they are: passed\nVerifying 2 fixes in 1 file (0 kept so far): passed\nApplied 2 fixes to 1 file.\nChecked 1 file: no findings.\n',
  });
  expect(read(root, 'log')).toBe('0\n2\n');
});

test('changes nothing when the command fails to begin with', () => {
  const root = folderWith({ 'a.cpp': LEAK });
  expect(verify(root, 'printf "\\033[31mno rule\\n"; exit 2')).toMatchObject({
    status: 2, stderr: expect.stringContaining('the --verify command exits with 2 before any fix, so nothing is changed\n  no rule\n'),
  });
  expect(read(root, 'a.cpp')).toBe(LEAK);
});

test('finds the fixes at fault by halving, keeps their neighbours in the same file, and lists them', () => {
  const names = [...'abcdefghijklmnop'].map((letter) => `v${letter}`);
  const root = folderWith({ 'a.cpp': leaks(...names.slice(0, 8)), 'b.cpp': leaks(...names.slice(8)) });
  const { status, stderr } = verify(root, `echo >> runs; ${guarding('vc')}`);
  expect([status, [...fixedIn(root, 'a.cpp'), ...fixedIn(root, 'b.cpp')]]).toEqual([1, names.filter((name) => name !== 'vc')]);
  const line = read(root, 'a.cpp').split('\n').findIndex((text) => text.includes('vc = new')) + 2;
  expect(stderr.match(/.*took back.*\n.*/g)).toEqual([expect.stringMatching(`^ownlint: a.cpp:${line}: took back "Own 'vc'.* exits with 3\n  the test broke$`)]);
  expect(stderr).toMatch(/Applied 15 fixes to 2 files\.\nChecked 2 files: 1 warning\.\n$/);
  expect(read(root, 'runs').length).toBeLessThanOrEqual(10);
});

test('tells apart fixes that read alike', () => {
  const root = folderWith({ 'a.cpp': LEAK + LEAK.replace('f(', 'g(').replace('[8]', '[9]') });
  verify(root, 'grep -q "new char.9" a.cpp');
  expect(read(root, 'a.cpp').match(/make_unique.*|new char.*/g)).toEqual(['make_unique<char[]>(8);', 'new char[9];']);
});

test('of two fixes that fail only together, one is kept; and if all fail, none', () => {
  const files = { 'a.cpp': leaks('a', 'b') };
  const [together, all] = [folderWith(files), folderWith(files)];
  verify(together, 'grep -q "= new" a.cpp');
  verify(all, guarding('a', 'b'));
  expect([fixedIn(together, 'a.cpp'), read(all, 'a.cpp'), readdirSync(all)]).toEqual([['a'], files['a.cpp'], ['a.cpp']]);
});

test.runIf(hasTools('the tests with a real build', 'make', 'g++'))('takes back what a real build rejects', () => {
  const root = folderWith({ 'old.cpp': leaks('a'), 'new.cpp': leaks('b'), 'build.rules': 'all: old.o new.o\nold.o: CXXFLAGS = -std=c++11\n' });
  const { stderr } = verify(root, 'make -f build.rules');
  expect([fixedIn(root, 'old.cpp'), fixedIn(root, 'new.cpp')]).toEqual([[], ['b']]);
  expect(stderr).toMatch(/old\.cpp:3: took back[^]*make_unique/);
});

test.each(['SIGINT', 'SIGTERM', 'SIGHUP'])('%s ends the command and restores the last state that passed', async (signal) => {
  const root = folderWith({ 'a.cpp': leaks('a'), 'b.cpp': leaks('b'), 'c.cpp': leaks('c') });
  // All three fail, a and b fail, a passes, and the next run hangs in a process of its own.
  const command = 'echo >> runs; case $(wc -l < runs) in 2|3) exit 1;; 5) sleep 100 & echo $! > pid.tmp; mv pid.tmp pid; wait;; esac';
  const child = spawn(process.execPath, [join(built, 'cli.js'), 'check', '--fix', '--verify', command], { cwd: root });
  let stderr = '';
  child.stderr.on('data', (text) => (stderr += text));
  await vi.waitUntil(() => existsSync(`${root}/pid`), { timeout: 60_000 });
  expect(fixedIn(root, 'c.cpp')).toEqual(['c']);
  child.kill(signal);
  expect(await once(child, 'close')).toEqual([null, signal]);
  expect([fixedIn(root, 'a.cpp'), read(root, 'b.cpp'), read(root, 'c.cpp')]).toEqual([['a'], leaks('b'), leaks('c')]);
  expect(stderr).toContain('the files are as when the command last passed, with 1 fix kept');
  expect(readdirSync(root).sort()).toEqual(['a.cpp', 'b.cpp', 'c.cpp', 'pid', 'runs']);
  await vi.waitFor(() => expect(() => process.kill(Number(read(root, 'pid')), 0)).toThrow(), { timeout: 60_000 });
});

test('a reader of its messages that leaves does not leave a failed fix behind', async () => {
  const root = folderWith({ 'a.cpp': leaks('a', 'b') });
  const child = spawn(process.execPath, [join(built, 'cli.js'), 'check', '--fix', '--verify', guarding('a')], { cwd: root });
  child.stderr.destroy();
  expect([await once(child, 'exit'), fixedIn(root, 'a.cpp')]).toEqual([[1, null], ['b']]);
});

test('an edit made while the command runs is not lost, nor is the text that passed', () => {
  const root = folderWith({ 'a.cpp': LEAK });
  const { status, stderr } = verify(root, 'grep -q "= new" a.cpp || { echo // mine >> a.cpp; exit 1; }');
  const [, copy] = /the text that last passed is in (\S+)/.exec(stderr);
  expect([status, read(root, 'a.cpp'), read(root, copy)]).toEqual([2, expect.stringContaining('// mine'), LEAK]);
});

test('does not wait for a server that the command leaves running', () => {
  const root = folderWith({ 'a.cpp': LEAK });
  expect(verify(root, 'sleep 300 & echo $! >> pids').status).toBe(0);
  for (const pid of read(root, 'pids').trim().split('\n')) expect(process.kill(Number(pid))).toBe(true);
});

test.each([
  [['--verify', 'touch ran'], {}, '--verify needs --fix'],
  [['--fix', '--verify', ' '], {}, '--verify needs a command'],
  [['--fix', '--verify', 'touch ran', '-'], {}, 'not on standard input'],
  [['--fix'], { '.ownlint.json': { verify: 'touch ran' } }, "unknown key 'verify'"],
])('%j with %j runs nothing', (args, files, message) => {
  const root = folderWith({ 'a.cpp': LEAK, ...files });
  expect(ownlint(root, ['check', ...args])).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(existsSync(`${root}/ran`)).toBe(false);
});
