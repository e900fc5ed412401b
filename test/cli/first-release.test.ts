import { expect, test } from 'vitest';
import { folderWith, LEAK } from '../workspace/fixture';
import { builtProduct } from './command';

const { ownlint } = builtProduct();

/** It has every key of version 0.1.0, each with a file whose findings rest on it. */
const STORED = `// Ours
{
  "$schema": "./node_modules/ownlint/dist/ownlint.schema.json",
  "rules": { "memory-leak": "error", "mismatched-free": "off" },
  "exclude": ["vendor", "!vendor/ours.cpp"],
  "includePaths": ["sdk"],
  "defines": ["LEVEL=2"],
  "standard": "c++11",
  "functions": {
    "allocators": [{ "allocate": "take", "free": "give" }],
    "takeOwnership": ["adopt"], "borrow": ["look"], "noReturn": ["quit"],
  },
  "types": { "uniquePointers": ["Owned"], "sharedPointers": ["Ref"], "ownedElsewhere": ["Widget"] },
}`;

const PROJECT = {
  '.ownlint.json': STORED,
  // What the file says wins over any build.
  'meson.build': "project('a', default_options: ['cpp_std=c++20'])",
  'builddir/compile_commands.json': [{ directory: '..', file: 'paths.cpp', command: 'c++ -std=c++20 -DLEVEL=1 -isystem other' }],
  'vendor/theirs.cpp': LEAK,
  'vendor/ours.cpp': LEAK,
  'sdk/name.h': 'inline char* name() { return new char; }\n',
  'other/name.h': 'char* name();\n',
  'paths.cpp': '#include <name.h>\n#if LEVEL > 1\nvoid f() { char* p = name(); *p = 0; }\n#endif\n',
  'off.cpp': 'void f() { int* p = new int[2]; delete p; }\n',
  'functions.cpp': `void a() { void* p = take(); }
void adopt(int* p) { *p = 1; } void b() { adopt(new int); }
void c() { int* p = new int; look(p); }
void d(bool bad) { int* p = new int; if (bad) { quit(); return; } delete p; }
`,
  'types.cpp': `struct Widget { int x; };
struct Button : Widget {};
void a() { Button* b = new Button; b->x = 1; }
int b() { Owned<int> p(new int); Owned<int> q = std::move(p); return *p; }
int c() { Ref<int> p(new int); Ref<int> q = std::move(p); return *p; }
`,
};

test('an .ownlint.json from version 0.1.0 means what it did', () => {
  const findings = JSON.parse(ownlint(folderWith(PROJECT), ['check', '--format=json']).stdout);
  expect(findings.map(({ file, range, severity, rule }) => `${file}:${range.start.line} ${severity} ${rule}`)).toEqual([
    'functions.cpp:1 error memory-leak',
    'functions.cpp:3 error memory-leak',
    'paths.cpp:3 error memory-leak',
    'types.cpp:4 error empty-smart-pointer',
    'types.cpp:5 error empty-smart-pointer',
    'vendor/ours.cpp:3 error memory-leak',
  ]);
  expect(JSON.stringify(findings.at(-1).fixes)).toMatch(/^(?!.*make_unique).*unique_ptr/);
});
