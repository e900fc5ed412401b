import { describe, expect, test } from 'vitest';
import { textOf } from '../../server/src/syntax/walk';
import { MAIN, parse, showDeclarations, showFile, showStatements, storeOf } from './show';

function namesInReadings(text, options?) {
  const store = storeOf({ [MAIN]: text }, options);
  return [store.parsed(MAIN), ...store.variants(MAIN)].map(({ declarations }) => declarations.map((d) => d.variables[0].name).join(' '));
}

describe('conditionals', () => {
  test('the main reading is that of g++ on Linux, and variants reach the rest', () => {
    const text = '#if defined(_WIN32)\nint win;\n#elif defined __linux__ && __GNUC__ >= 4\nint gnu;\n#else\nint other;\n#endif';
    expect(namesInReadings(text)).toEqual(['gnu', 'win', 'other']);
  });

  test('a variant assumes the same of a macro throughout', () => {
    expect(namesInReadings('#ifndef A\nint a0;\n#endif\n#ifdef A\nint a1;\n#if B == 7\nint b;\n#endif\n#endif\n#if !A\nint a2;\n#endif'))
      .toEqual(['a0 a2', 'a1 b']);
  });

  test.each([
    ['#if 0', {}], ['#if 0 && X', {}], ['#define X 0\n#if X', {}], ['#undef X\n#ifdef X', {}], ['#if X > 1', { defines: { X: '1' } }],
    ['#if __cplusplus >= 201703L', { standard: 14 }],
  ])('%j is decided', (condition, options) => {
    expect(namesInReadings(`${condition}\nint no;\n#else\nint yes;\n#endif`, options)).toEqual(['yes']);
  });

  test('a call of an unknown macro is undecided', () => {
    expect(namesInReadings('#if QT_CONFIG(menu)\nint a;\n#endif\n#if __has_include(<memory>)\nint b;\n#endif')).toEqual(['b', 'a b']);
  });

  test('a region without code needs no variant, and there are at most four', () => {
    expect(namesInReadings('#ifdef A\n#include <a.h>\n#endif')).toHaveLength(1);
    expect(namesInReadings(Array.from({ length: 9 }, (_, i) => `#if N == ${i}\nint n${i};\n#endif\n`).join(''))).toHaveLength(5);
  });

  test('each reading says what it leaves out, inside bodies too', () => {
    const store = storeOf({ [MAIN]: 'void f() {\n#ifdef A\n  if (a) {\n#else\n  if (b) {\n#endif\n  }\n}' });
    const readings = [store.parsed(MAIN), ...store.variants(MAIN)];
    expect(readings.map(showFile)).toEqual(['fn f(): void { if b then { } }', 'fn f(): void { if a then { } }']);
    expect(readings.map(({ inactive }) => inactive.map(textOf))).toEqual([['\n  if (a) {\n'], ['\n  if (b) {\n']]);
    expect(readings[1].source).toBe(readings[0].source);
  });
});

describe('includes', () => {
  test('are listed with their targets and conditions', () => {
    const files = { '/a.h': '#ifndef A_H\n#define A_H\n#include <map>\n#if 1\n#include "b.h" // why\n#endif\n#endif\n', '/b.h': '' };
    expect(storeOf(files).parsed('/a.h').includes.map((i) => [textOf(i), i.target, i.angled, i.conditional, i.resolved]))
      .toEqual([['#include <map>', 'map', true, false, undefined], ['#include "b.h"', 'b.h', false, true, '/b.h']]);
  });

  test('the closure has undecided includes last, and none from `#if 0`', () => {
    const main = '#ifdef _WIN32\n#include "win.h"\n#endif\n#if 0\n#include "old.h"\n#endif\n#include "a.h"';
    const store = storeOf({ [MAIN]: main, '/win.h': '', '/old.h': '', '/a.h': '#include "b.h"', '/b.h': '#include "a.h"' });
    expect([...store.closure(MAIN)]).toEqual([MAIN, '/a.h', '/b.h', '/win.h']);
  });

  test('bring macros from where they stand, and take none from the includer', () => {
    const store = storeOf({ [MAIN]: '#define OUTER 1\nint a = N;\n#include "a.h"\nint b = N;', '/a.h': '#include "b.h"\nint c = OUTER;', '/b.h': '#define N 2' });
    expect([MAIN, '/a.h'].map((path) => showFile(store.parsed(path)))).toEqual(['var a: int = N; var b: int = 2;', 'var c: int = OUTER;']);
  });

  test('the files of a cycle read the same in any order', () => {
    const files = { '/a.h': '#include "b.h"\n#define A 1\nint a = B;', '/b.h': '#include "a.h"\n#define B 2\nint b = A;' };
    for (const order of [['/a.h', '/b.h'], ['/b.h', '/a.h']]) {
      const store = storeOf(files);
      expect(order.map((path) => showFile(store.parsed(path))).sort()).toEqual(['var a: int = 2;', 'var b: int = 1;']);
    }
  });
});

describe('macros', () => {
  test('configured ones expand', () => {
    expect(showDeclarations('Lib int n = SIZE;', { defines: { Lib: '', SIZE: '4' } })).toBe('var n: int = 4;');
  });

  test('a large assertion stays a call', () => {
    expect(showStatements('EXPECT_EQ(p, q);', `#define EXPECT_EQ(a, b) ${'report(a, b); '.repeat(20)}`)).toBe('EXPECT_EQ(p, q);');
  });

  test('one whose name is made by another can be used again in its arguments', () => {
    const macros = '#define CAT(a, b) a##b\n#define PICK(n) CAT(F, n)\n#define F1(x) CAT(x, 2)';
    expect(showStatements('PICK(1)(y);', macros)).toBe('y2;');
  });

  test('a debugging `new` does not hide the allocation', () => {
    expect(showStatements('p = new Foo;', '#define new DEBUG_NEW')).toBe('(p = new Foo);');
  });
});

describe('changes', () => {
  function workspace() {
    const files = { [MAIN]: '#include "a.h"\nint f() { return N; }\nint g() { return 0; }', '/a.h': '#define N 1\nint x;', '/other.cpp': 'int y;' };
    const store = storeOf(files);
    const before = Object.fromEntries(Object.keys(files).map((path) => [path, store.parsed(path)]));
    const edit = (path, from, to) => {
      files[path] = files[path].replace(from, to);
      return store.textChanged(path).kind;
    };
    const kept = () => Object.keys(before).filter((path) => store.parsed(path) === before[path]);
    return { files, store, before, edit, kept };
  }

  test('the same text is no change', () => {
    expect(workspace().edit(MAIN, '', '')).toBe('none');
  });

  test('an edit in a body replaces that body and moves what follows', () => {
    const { before, edit, kept } = workspace();
    const [f, g] = before[MAIN].declarations;
    const [oldBody, statement] = [f.body, g.body.content().block.statements[0]];
    expect(edit(MAIN, 'return N', 'return N + more')).toBe('body');
    expect(f.body).not.toBe(oldBody);
    expect([...f.body.words()]).toEqual(['return', 'more']);
    expect([f, statement].map(textOf)).toEqual(['int f() { return N + more; }', 'return 0;']);
    expect(kept()).toHaveLength(3);
  });

  test('an edit to one declaration keeps the others, and moves what follows', () => {
    const { store, before, edit } = workspace();
    const [f, g] = before[MAIN].declarations;
    const [statement] = g.body.content().block.statements;
    expect(edit(MAIN, 'int f()', 'long first()')).toBe('declarations');
    const [first, second] = store.parsed(MAIN).declarations;
    expect([first === f, second === g, second.body.content().block.statements[0] === statement]).toEqual([false, true, true]);
    expect([first, statement].map(textOf)).toEqual(['long first() { return N; }', 'return 0;']);
  });

  test('an edit to the declarations of a header keeps every file', () => {
    const { edit, kept } = workspace();
    expect(edit('/a.h', 'x', 'z')).toBe('declarations');
    expect(kept()).toHaveLength(3);
  });

  test('an edit to the directives of a header drops its includers', () => {
    const { store, edit, kept } = workspace();
    edit('/a.h', '1', '2');
    expect(kept()).toEqual(['/other.cpp']);
    expect(showFile(store.parsed(MAIN))).toContain('return 2;');
  });

  test('a deleted header takes its macros with it, and after a reset a new one is found', () => {
    const { files, store } = workspace();
    delete files['/a.h'];
    expect(store.textChanged('/a.h').kind).toBe('file');
    expect([store.parsed('/a.h'), [...store.closure(MAIN)]]).toEqual([undefined, [MAIN]]);
    expect(showFile(store.parsed(MAIN))).toContain('return N;');
    files['/a.h'] = '#define N 3';
    store.reset();
    expect(showFile(store.parsed(MAIN))).toContain('return 3;');
  });
});

describe('counting errors', () => {
  const text = 'void broken() {\n  a->;\n}\nvoid f() {\n  g(1);\n#ifdef A\n  h(2);\n#endif\n}\nint x;\n';

  function added(from, to) {
    const store = storeOf({ [MAIN]: text });
    const parsed = store.parsed(MAIN);
    const difference = store.countSyntaxErrors(MAIN, text.replace(from, to)) - store.countSyntaxErrors(MAIN, text);
    expect(store.parsed(MAIN)).toBe(parsed);
    expect(parsed.source.text).toBe(text);
    return difference;
  }

  test('a sound edit adds none, and a repair takes some away', () => {
    expect(added('void broken', '#include <memory>\nvoid broken')).toBe(0);
    expect(added('a->;', 'a->b;')).toBeLessThan(0);
  });

  test.each([['g(1);', 'g(1)'], ['g(1);', '{ g(1);'], ['g(1);', '} g(1);'], ['h(2)', 'h(2'], ['int x;', 'int x'], ['int x;', 'int x = ;']])(
    'replacing %j by %j adds some', (from, to) => expect(added(from, to)).toBeGreaterThan(0),
  );
});

describe('limits', () => {
  const contentOf = (statements) => parse(`void f() {\n${statements}\n}`).declarations[0].body.content();

  test.each([
    ['a 3,000-arm else-if chain', Array.from({ length: 3000 }, (_, i) => `if (x == ${i}) { f(); }`).join(' else ')],
    ['a chain of 5,000 insertions', `out${' << x'.repeat(5000)};`],
    ['a chain of 3,000 calls', `builder${'.add(1)'.repeat(3000)};`],
    ['a chain of 3,000 comparisons', `x = a < b${' || a < b'.repeat(3000)};`],
    ['200 nested blocks', `${'if (x) {'.repeat(200)}${'}'.repeat(200)}`],
  ])('%s is read', (_, statements) => {
    const { block, damage } = contentOf(statements);
    expect([block.statements.length, damage]).toEqual([1, undefined]);
  });

  test.each([['(', ')'], ['{', '}'], ['f(', ')'], ['[] {', '};'], ['if (x) ', ''], ['struct A {', '};'], ['throw ', '']])(
    'a body that nests %j too deeply fails with the reason', (open, close) => {
      expect(contentOf(`${open.repeat(600)} x ${close.repeat(600)};`).failure).toMatch(/nested more than/);
    },
  );

  test('local classes nested too deeply fail in an inner method', () => {
    expect(showStatements(`${'struct A { void f() {'.repeat(600)}${'} };'.repeat(600)}`)).toMatch(/nested more than/);
  });

  test('ambiguities that multiply fail with the reason', () => {
    expect(contentOf(`x = ${'f(T['.repeat(40)}a${']) + g(,)'.repeat(40)};`).failure).toMatch(/too ambiguous/);
  });

  test('text that is broken throughout is given up in larger parts', () => {
    const { declarations } = parse(`${'some words here\n'.repeat(5000)};\nint x;`);
    expect(declarations.length).toBeLessThan(100);
    expect(declarations.at(-1).kind).toBe('variables');
  });

  test('a macro that doubles itself stays as written', () => {
    const macros = Array.from({ length: 40 }, (_, i) => `#define M${i + 1} M${i} + M${i}`).join('\n');
    expect(showStatements('x = M40 + M1;', macros)).toBe('(x = ((M40 + M0) + M0));');
  });

  test('of a huge table only the names are kept', () => {
    expect(showDeclarations(`int a[] = {${'1, '.repeat(1000)}};`)).toBe('var a: array(int) = opaque();');
    expect(showDeclarations(`Entry b[] = {${'{1, run}, '.repeat(20_000)}}; int c;`)).toBe('var b: array(Entry) = opaque(run); var c: int;');
  });

  test('a binary file and one nested too deeply fail with the reason', () => {
    expect(parse('\x7fELF\0\0').failure).toMatch(/binary/);
    expect(parse('namespace a {'.repeat(600)).failure).toMatch(/nested more than/);
  });
});
