import { expect, test } from 'vitest';
import { untitledPath } from '../../server/src/workspace/paths';
import { LEAK } from './fixture';
import { opened } from './opened';

const BUFFER = untitledPath('Untitled-1');

function pasted(text) {
  const project = opened({});
  project.workspace.setBuffer(BUFFER, text);
  return project;
}

test.each([
  ['int* p = new int[10];\ndelete p;\n', ['2 mismatched-free']],
  ['#include <cstdlib>\nchar* s = (char*)malloc(4);\nfree(s);\nfree(s);', ['4 double-free']],
  ['struct Foo { int x; };\nFoo* f = new Foo;\ndelete f;\nstd::cout << f->x', ['4 use-after-free']],
  ['int* make() { return new int; }\n\nint* a = make();\n*a = 1;\n', ['3 memory-leak']],
  ['int* p = new int;\nvoid drop(int* q) { delete q; }\ndrop(p);\ndelete p;\n', ['4 double-free']],
  ['    for (int i = 0; i < 3; i++) {\n      int* p = new int;\n      *p = i;\n    }\n', ['2 memory-leak']],
  ['int* p = new int;\nif (failed) return 1;\ndelete p;\n', ['2 memory-leak']],
  ['int* p = new int;\n*p = 1;\nreturn p;\n', []],
  ['int* p = new int;\n...\n*p = 1;\n', []],
])('%j is a body, in a buffer and in a source file', (text, findings) => {
  expect(pasted(text).found(BUFFER)).toEqual(findings);
  expect(opened({ 'a.cpp': text }).found('a.cpp')).toEqual(findings);
});

test('variables alone are statements in a buffer, and globals in a file', () => {
  const text = 'int* p = new int;\nstd::shared_ptr<int> a(p);\nstd::shared_ptr<int> b(p);\n';
  expect([pasted(text).found(BUFFER), opened({ 'a.cpp': text }).found('a.cpp')]).toEqual([['3 double-owner'], []]);
});

test.each([
  ['a.cpp', 'int main() {}\nint* p = new int;\n*p = 1;\n'],
  ['a.cpp', 'void start() {}\nint* table = new int[4];\nmodule_init(start);\n'],
  ['a.cpp', 'BEGIN_METHOD(f)\n  int* p = new int;\n  *p = 1;\nEND_METHOD\n'],
  ['a.cpp', 'struct { int* p; } a = { new int };\nint* q = new int;\nDECLARE(q2);\n'],
  ['a.inl', 'int* p = new int;\n*p = 1;\n'],
])('%s with %j is no paste', (name, text) => expect(opened({ [name]: text }).found(name)).toEqual([]));

test('the globals of a function stay global', () => {
  expect(pasted('int* cache = new int;\nint get() { return *cache; }\n').found(BUFFER)).toEqual([]);
});

test('a release goes after the last statement, not into its braces', () => {
  const text = 'int* p = new int[3];\nfor (int i = 0; i < 3; i++) {\n  p[i] = i;\n}\n';
  expect(pasted(text).fixedTexts(BUFFER)).toContain(`${text}delete[] p;\n`);
});

test('each key typed gives what a fresh reading gives', () => {
  const text = `${LEAK}int* p = new int[2]; // two\ndelete p;\n`;
  const typed = pasted(LEAK);
  for (let length = LEAK.length; length <= text.length; length++) {
    typed.workspace.setBuffer(BUFFER, text.slice(0, length));
    expect(typed.found(BUFFER)).toEqual(pasted(text.slice(0, length)).found(BUFFER));
  }
  expect(typed.found(BUFFER)).toEqual(['3 memory-leak', '7 mismatched-free']);
});

test('a pointer there has a hover, and the statements a graph', () => {
  const { workspace } = pasted('int* p = new int;\ndelete p;\n');
  expect(JSON.stringify(workspace.hover(BUFFER, 5))).toContain('delete');
  expect(workspace.graph(BUFFER, 5).nodes.map(({ label }) => label)).toContain('p');
});

test('a stray zero byte does not make a file binary', () => {
  expect(opened({ 'a.cpp': `// \0\n${LEAK}` }).found('a.cpp')).toEqual(['4 memory-leak']);
});
