// Which results outlive an edit. A finding whose cause is the same object was not worked out again.
import { expect, test } from 'vitest';
import { project } from '../check';

const FILES = {
  'pool.h': `#pragma once
namespace log { struct Item { int size; }; }
inline char* make() { return new char[8]; }
inline void use(char* text) { text[0] = 0; }
`,
  'main.cpp': `#include "pool.h"
struct Item { int size; };
void own() { Item* item = new Item; }

void logged() { log::Item* entry = new log::Item; }
void made() { char* text = make(); use(text); }
`,
};

test.each([
  ['a comment between functions', 'main.cpp', '\n\n', '\n// Note\n', ['item', 'entry', 'text']],
  ['a comment in a class', 'main.cpp', 'int size;', 'int size; /* In bytes */', ['item', 'entry', 'text']],
  ['a new function', 'main.cpp', '\n\n', '\nint twice(int n) { return 2 * n; }\n', ['item', 'entry', 'text']],
  ['a half-typed declaration', 'main.cpp', '\n\n', '\nint* wh\n', ['item', 'entry', 'text']],
  ['a statement', 'main.cpp', 'new Item;', 'new Item; int n;', ['entry', 'text']],
  ['a parameter', 'main.cpp', 'logged()', 'logged(int level)', ['item', 'text']],
  ['a member of a class with a namesake', 'main.cpp', 'int size;', 'int size, count;', ['entry', 'text']],
  ['a member in the header', 'pool.h', 'int size;', 'int size, count;', ['item', 'text']],
  ["a callee's body in the header", 'pool.h', '= 0;', '= 1;', ['item', 'entry']],
  ['a macro in the header', 'pool.h', 'namespace', '#define LIMIT 8\nnamespace', []],
])('%s costs only the results that rest on it', (_, name, from, to, kept) => {
  const { edit, findings } = project(FILES);
  const before = findings().map(({ cause }) => cause);
  edit(name, FILES[name].replace(from, to));
  expect(findings().flatMap(({ cause }) => before.includes(cause) ? [cause.subject] : [])).toEqual(kept);
});

test('a new declaration changes what an untouched function means', () => {
  const { edit, findings } = project({ ...FILES, 'main.cpp': '#include "pool.h"\nnamespace n {\n\nvoid made() { use(make()); }\n}\n' });
  expect(findings().map(({ rule }) => rule)).toEqual(['memory-leak']);
  edit('main.cpp', '#include "pool.h"\nnamespace n {\nvoid use(char* text) { delete[] text; }\nvoid made() { use(make()); }\n}\n');
  expect(findings()).toEqual([]);
});

test('a default argument follows an edit to what it names', () => {
  const source = (bases) => `struct Item ${bases} { int size; };\nvoid show(void* item = new Item) {}\nvoid f() { show(); }\n`;
  const { edit, findings } = project(source(''));
  expect(findings().map(({ rule }) => rule)).toEqual(['memory-leak']);
  edit('main.cpp', source(': QObject'));
  expect(findings()).toEqual([]);
});

test('edits that undo each other before the next check cost nothing', () => {
  const { edit, findings } = project(FILES);
  const before = findings().map(({ cause }) => cause);
  for (const text of ['#define LIMIT 8', FILES['pool.h']]) edit('pool.h', text);
  expect(findings().map(({ cause }) => before.includes(cause))).toEqual([true, true, true]);
});
