import iconv from 'iconv-lite';
import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folderWith, LEAK } from '../workspace/fixture';
import { builtProduct } from './command';

const { ownlint } = builtProduct();
const read = (root, name = 'a.cpp') => readFileSync(`${root}/${name}`, 'utf8');

function afterFix(content, ...args) {
  const root = folderWith({ 'a.cpp': content });
  const result = ownlint(root, ['check', '--fix', ...args]);
  return { ...result, root, text: read(root), saved: readFileSync(`${root}/a.cpp`) };
}

test('overlapping fixes are settled in one run, and a second changes nothing', () => {
  const twoOwners = 'void g(bool early) {\n  char* a = new char[8];\n  char* b = new char[8];\n  if (early) return;\n  delete[] b;\n  delete[] a;\n}\n';
  const { root, status, text } = afterFix(LEAK + twoOwners);
  expect([status, text.match(/make_unique<char\[\]>/g).length, text.match(/#include <memory>/g).length]).toEqual([0, 3, 1]);
  expect(ownlint(root, ['check', '--fix']).stderr).toContain('Applied 0 fixes to 0 files.');
  expect(read(root)).toBe(text);
});

test('advice is fixed only with --hints', () => {
  const advice = '#include <memory>\nint g() {\n  std::unique_ptr<int> p(new int(1));\n  return *p;\n}\n';
  expect(afterFix(advice).text).toBe(advice);
  expect(afterFix(advice, '--hints').text).toContain('make_unique<int>(1)');
});

test('fixes that need review are applied only with --unsafe-fixes', () => {
  const scalar = 'int last(int n) {\n  int* p = new int(n);\n  p[3] = 1;\n  int v = p[3];\n  delete p;\n  return v;\n}\n';
  expect(afterFix(scalar)).toMatchObject({ status: 1, text: scalar, stderr: expect.stringContaining('with --fix --unsafe-fixes') });
  expect(afterFix(scalar, '--unsafe-fixes')).toMatchObject({ status: 0, text: expect.stringContaining('new int[n]') });
});

test('a suppressed finding is not fixed, nor is a project from before C++11', () => {
  const suppressed = `// ownlint-disable-file\n${LEAK}`;
  expect(afterFix(suppressed).text).toBe(suppressed);
  const root = folderWith({ 'a.cpp': LEAK, 'compile_flags.txt': '-std=c++03\n' });
  expect([ownlint(root, ['check', '--fix']).status, read(root)]).toEqual([1, LEAK]);
});

test.each([
  ['utf-8', true, 'größe'], ['utf-16le', true, '表'], ['windows-1252', false, 'Müller’s €'], ['shift_jis', false, '結果の一覧表'], ['gbk', false, '释放内存'],
])('%s keeps its bytes, mark and line ends', (encoding, addBOM, comment) => {
  const text = `// ${comment}\n${LEAK}`;
  const saved = (content) => iconv.encode(content.replaceAll('\n', '\r\n'), encoding, { addBOM });
  const expected = afterFix(text).text;
  expect(expected).toContain('make_unique');
  expect(afterFix(saved(text)).saved).toEqual(saved(expected));
});

test('a file that cannot be saved exactly is left alone with a message', () => {
  const broken = Buffer.concat([Buffer.from(`\ufeff${LEAK}// `), Buffer.from([0xe9])]);
  expect(afterFix(broken)).toMatchObject({ status: 1, saved: broken, stderr: expect.stringContaining('a.cpp is left alone: it has bytes') });
});

test('a read-only file is left alone with a message, and the others are fixed', () => {
  const root = folderWith({ 'a.cpp': LEAK, 'b.cpp': LEAK });
  chmodSync(`${root}/a.cpp`, 0o444);
  expect(ownlint(root, ['check', '--fix'])).toMatchObject({ status: 1, stderr: expect.stringContaining('a.cpp is left alone: it is read-only') });
  expect([read(root), read(root, 'b.cpp')]).toEqual([LEAK, afterFix(LEAK).text]);
});

test('--diff writes nothing, and git makes of its patch what --fix makes', () => {
  const content = iconv.encode(`${LEAK.replace('{', '{ // café')}// no final newline`.replaceAll('\n', '\r\n'), 'windows-1252');
  const root = folderWith({ 'src/a b.cpp': content, 'ü.cpp': LEAK });
  const { status, bytes } = ownlint(root, ['check', '--diff']);
  expect([status, readFileSync(`${root}/src/a b.cpp`)]).toEqual([1, content]);
  execFileSync('git', ['-c', 'core.autocrlf=false', 'apply', '--whitespace=nowarn'], { cwd: root, input: bytes });
  expect([readFileSync(`${root}/src/a b.cpp`), read(root, 'ü.cpp')]).toEqual([afterFix(content).saved, afterFix(LEAK).text]);
});

test('standard input is fixed to standard output, and passes through when there is nothing to fix', () => {
  const root = folderWith({ 'a.cpp': '// on disk\n' });
  const fix = (input) => ownlint(root, ['check', '--fix', '--stdin-filename', 'a.cpp'], { input });
  expect(fix(LEAK)).toMatchObject({ status: 0, stdout: afterFix(LEAK).text });
  expect([fix('int a;').stdout, read(root)]).toEqual(['int a;', '// on disk\n']);
});
