import fc from 'fast-check';
import { expect, test } from 'vitest';
import { functionsOf, MAIN, storeOf } from './show';

const HEADER = '/a.h';
const FILES = {
  [HEADER]: '#pragma once\n#define FREE(p) delete p\n#define GETTER(n) int n() { return n##_; }\ninline void help() {\n  work(1);\n}\n',
  [MAIN]: `#include "a.h"
/* Likewise a remark, in a block and between declarations. */
namespace n {
class A : public B {
  A(int* p) : p_(p), q_{new int} {
    use(p, "text");
  }
  GETTER(size)
  // A remark long enough to be hit by some of the edits.
  int* p_;
};
void f(Foo* foo) {
  struct Local { void run() { go(); } };
  if (foo) { FREE(foo); } // done
#ifdef _WIN32
  windows(foo, 1);
#else
  posix([&] { return foo; });
#endif
  finish(foo);
}
#ifdef EXTRA
void extra() { more(2); }
#endif
int g() try { return 1; } catch (...) { return 2; }
int h() { return (int)x[3]; }
}
#include <late>
`,
};

const FRAGMENTS = ['', 'x', ' ', '\n', ';', 'y = 1;', '{', '}', '{ }', '(', ')', '<', '"', '/*', '*/', '//', '\\', '#', 'R"(', 'FREE(', '\n#endif\n', '\n#define x y\n'];

/** All that a caller can see of a file, offsets included. */
function snapshot(store, path) {
  return JSON.stringify([store.parsed(path), store.variants(path)], (key, value) => {
    if (key === 'file') return value === store.parsed(path).source;
    if (typeof value?.content !== 'function') return value;
    return { start: value.start, end: value.end, size: value.size, words: [...value.words()], content: value.content() };
  });
}

const edits = fc.array(fc.record({
  path: fc.constantFrom(MAIN, MAIN, MAIN, HEADER),
  at: fc.noBias(fc.nat(10_000)),
  removed: fc.constantFrom(0, 0, 1, 2, 9),
  inserted: fc.constantFrom(...FRAGMENTS),
  isLookedAt: fc.boolean(),
}), { minLength: 1, maxLength: 5 });

test('after any edits the store holds what a fresh one does', () => {
  const changes = { none: 0, blanks: 0, body: 0, declarations: 0, file: 0 };
  fc.assert(fc.property(edits, (steps) => {
    const files = { ...FILES };
    const store = storeOf(files);
    for (const { path, at, removed, inserted, isLookedAt } of steps) {
      if (isLookedAt) snapshot(store, path);
      else store.parsed(path);
      const start = at % files[path].length;
      files[path] = files[path].slice(0, start) + inserted + files[path].slice(start + removed);
      changes[store.textChanged(path).kind]++;
    }
    const fresh = storeOf(files);
    for (const path of [MAIN, HEADER]) expect(snapshot(store, path)).toBe(snapshot(fresh, path));
  }), { seed: 1, numRuns: 400 });
  expect(Math.min(changes.blanks, changes.body, changes.declarations, changes.file)).toBeGreaterThan(25);
}, 60_000);

test('every truncation is read, with spans inside the text', () => {
  for (let length = 0; length < FILES[MAIN].length; length++) {
    const store = storeOf({ ...FILES, [MAIN]: FILES[MAIN].slice(0, length) });
    const ranges = [...snapshot(store, MAIN).matchAll(/"start":(-?\d+),"end":(-?\d+)/g)];
    expect(ranges.filter(([, start, end]) => !(+start >= 0 && +start <= +end && +end <= length)).map(([range]) => range)).toEqual([]);
  }
}, 60_000);

const LONG = '  void b() {\n    if (x) {\n      for (;;) { y(); }\n    } else {\n      z();\n    }\n  }\n';
const SHORT = '  int b() const { return x; }\n';

test.each([[LONG, 0], [LONG, 2], [SHORT, 0], [SHORT, 2]])('writing any brace of %j %i times leaves the other functions alone', (victim, times) => {
  for (const { index } of victim.matchAll(/[{}]/g)) {
    const broken = victim.slice(0, index) + victim[index].repeat(times) + victim.slice(index + 1);
    const text = `namespace n {\nstruct S {\n  void a() {}\n${broken}  void c() {\n  }\n};\nvoid d() {}\n}\n`;
    const functions = functionsOf(storeOf({ [MAIN]: text }).parsed(MAIN).declarations);
    expect(functions.map(({ name, body }) => `${name.parts[0].text} ${body.content().unbalanced}`)).toEqual(['a false', 'b true', 'c false', 'd false']);
  }
});
