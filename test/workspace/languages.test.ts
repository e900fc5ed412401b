import { describe, expect, test } from 'vitest';
import { editInC } from '../../server/src/workspace/languages/c-edits';
import { CView } from '../../server/src/workspace/languages/c-view';
import { LEAK } from './fixture';
import { opened } from './opened';

const PLAIN = 'int size(void);\n';
const BOTH = '#ifdef __cplusplus\nextern "C" {\n#endif\nint size(void);\n#ifdef __cplusplus\n}\n#endif\n';
const compiled = (command) => ({ 'compile_commands.json': [{ directory: '.', file: command.split(' ').at(-1), command }] });

test.each([
  ['a.c', {}, 'it is compiled as C'],
  ['a.c', compiled('g++ -c a.c'), undefined],
  ['a.cpp', compiled('gcc -x c a.cpp'), 'it is compiled as C'],
  ['a.h', { 'a.h': BOTH }, 'it is written for both C and C++'],
  ['a.h', { 'a.h': 'G_BEGIN_DECLS\nint size(void);\nG_END_DECLS\n' }, 'it is written for both C and C++'],
  ['a.h', { 'a.h': `#if __cplusplus >= 201103L\n#endif\n${PLAIN}` }, undefined],
  ['a.h', { 'a.h': '#ifndef __cplusplus\n#error C++ only\n#endif\nclass A {};\n' }, undefined],
  ['a.h', { 'a.h': PLAIN, 'b.h': '#include "a.h"\n', 'src/user.c': '#include "b.h"\n', 'x.cpp': '' }, 'user.c includes it'],
  ['a.h', { 'a.h': PLAIN, 'api.h': `#include "a.h"\n${BOTH}`, 'x.cpp': '' }, 'api.h includes it'],
  ['a.h', { 'a.h': PLAIN, 'api.h': '#ifdef __cplusplus\n#include "a.h"\n#endif\n', 'user.c': '#include "api.h"\n', 'x.cpp': '' }, undefined],
  ['a.h', { 'a.h': PLAIN, 'other.c': '' }, 'its project has only C sources'],
  ['a.h', { 'a.h': PLAIN, 'other.c': '', 'x.cpp': '#include "a.h"\n' }, undefined],
])('%s among %j: %s', (name, files, reason) => {
  const { at, workspace } = opened(files);
  expect(workspace.settingsInUse(at(name)).readAsC).toBe(reason);
});

test('a header becomes C when a C file comes to include it', () => {
  const { at, workspace } = opened({ 'a.h': PLAIN, 'user.c': '', 'x.cpp': '' });
  workspace.setBuffer(at('a.h'), PLAIN);
  expect(workspace.isPlainC(at('a.h'))).toBe(false);
  expect(workspace.setBuffer(at('user.c'), '#include "a.h"\n')).toContain(at('a.h'));
  expect(workspace.isPlainC(at('a.h'))).toBe(true);
});

describe('an edit of C', () => {
  const TEXT = '#include <stdio.h>\n@top struct S { int* p@member; };\nint f(struct S* s) {\n  struct T { int* q@local; } t;\n  @body\n}\n'
    + '#if defined(__cplusplus) && !defined(NO_CPP)\n@cpp\n#else\n@c\n#endif\n';
  const inC = (mark, newText) => {
    const start = TEXT.slice(0, TEXT.search(new RegExp(`@${mark}\\b`))).replace(/@\w+/g, '').length;
    return editInC({ start, end: start, newText }, new CView(TEXT.replace(/@\w+/g, '')))?.map((edit) => edit.newText).join();
  };

  test.each([
    ['body', 's->p = nullptr;', 's->p = NULL;'],
    ['body', 'if (s) std::free(s->p);', 'if (s) free(s->p);'],
    ['body', ' = {}', ' = {0}'],
    ['top', '#include <cstdlib>\n', '#include <stdlib.h>\n'],
    ['top', '#include <cstdio>\n', ''],
    ['cpp', 'class A {};', 'class A {};'],
  ])('at %s, %j becomes %j', (mark, written, expected) => expect(inC(mark, written)).toBe(expected));

  test.each([
    ['body', 'delete s;'], ['body', 'auto copy = s;'], ['body', 'S* next = s;'], ['body', 's->p.reset();'], ['body', 'std::move(s)'],
    ['member', ' = nullptr'], ['local', ' = nullptr'], ['member', '; ~S() { free(p); }'], ['top', '#include <memory>\n'], ['c', 'class A {};'],
  ])('at %s, %j is refused', (mark, written) => expect(inC(mark, written)).toBeUndefined());
});

test('a bug that only C++ could cure has no fix where C reads it, with the reason', () => {
  const header = '#if WITH_CPP\n#else\nstatic void f(int n) {\n  int* p = new int[n];\n  *p = 1;\n}\n#endif\n';
  const { workspace, findingsIn } = opened({ 'a.h': header, 'user.c': '#include "a.h"\n' });
  const { fixes, refusals } = workspace.offerFor(findingsIn('a.h')[0]);
  expect([fixes, refusals[0].reason]).toEqual([[], 'user.c includes it, and the fix is not valid C']);
});

test('advice stays out of what C reads, and is still given for the rest', () => {
  const owner = (name) => `inline int ${name}() {\n  int* p = new int(1);\n  int v = *p;\n  delete p;\n  return v;\n}\n`;
  const text = `#if WITH_CPP\n#else\n${owner('a')}#endif\n#ifdef __cplusplus\n${owner('b')}#endif\n`;
  expect(opened({ 'a.h': text }).found('a.h', true)).toEqual(['4 raw-owner', '12 raw-owner']);
  expect(opened({ 'a.h': text, 'user.c': '#include "a.h"\n' }).found('a.h', true)).toEqual(['12 raw-owner']);
});

test.each([
  ['a.ino', LEAK, false], ['a.ino', `#include <vector>\n${LEAK}`, true], ['a.cu', `__global__ ${LEAK}`, false], ['a.cu', `__global__ void k() {}\n${LEAK}`, true],
])('%s with %j has the standard library: %s', (name, text, hasLibrary) => {
  const texts = opened({ [name]: text }).fixedTexts(name);
  expect([texts.length > 0, texts.some((fixed) => fixed.includes('std::'))]).toEqual([true, hasLibrary]);
});

test("a kernel's launch is a call", () => {
  const text = '__global__ void add(float* x) { x[0]++; }\nvoid run(int n) {\n  float* p = new float[n];\n  add<<<(n + 1) / 2, dim3(4)>>>(p);\n}\n';
  expect(opened({ 'a.cu': text }).found('a.cu')).toEqual(['3 memory-leak']);
});
