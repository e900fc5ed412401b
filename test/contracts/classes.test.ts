import { expect, test } from 'vitest';
import { countOf, isSingleton } from '../../server/src/contracts/classes';
import { sample } from './sample';

const COUNTING = 'int size; int n = 1; void a() { ++n; } void b() { if (--n == 0) delete this; }';

test.for([
  ['frees itself at zero', `struct Thing { ${COUNTING} };`, 'n'],
  ['inherits its count', `struct Base { ${COUNTING} virtual ~Base() {} }; struct Thing : Base {};`, 'n'],
  [
    'counts atomically',
    'struct Thing { std::atomic<int> n; void a() { n.fetch_add(1); } void b() { if (n.fetch_sub(1) == 1) delete this; } };',
    'n',
  ],
  [
    'is counted by free functions',
    'struct Thing { int n; }; void a(Thing* t) { t->n++; } void b(Thing* t) { if (--t->n == 0) delete t; }',
    'n',
  ],
  ['only has the usual names', 'struct Thing { int refCount; void addRef() { ++refCount; } void release() { --refCount; } };', undefined],
  ['counts items, and nobody frees it at zero', 'struct Thing { int n; void a() { ++n; } bool b() { if (n == 0) return false; --n; return true; } };', undefined],
  ['frees itself without a count', 'struct Thing { int n; void a() { ++n; } void b() { delete this; } };', undefined],
  [
    'counts its elements',
    'struct Thing { int* all[8]; int n; void a() { all[n++] = new int; } void b() { if (n > 0) delete all[--n]; } };',
    undefined,
  ],
])('the count of a class that %s', ([, source, field]) => {
  const { program, type } = sample(source);
  expect(countOf(program, type('Thing'))?.name).toBe(field);
});

test.for([
  ['static Thing& get() { static Thing one; return one; }', true],
  ['static Thing* one; static Thing* get() { if (!one) one = new Thing; return one; }', true],
  ['static Thing* instance() { return new Thing; }', false],
  ['static Thing* first(Thing* a, Thing* b) { return a ? a : b; }', false],
  ['Thing* self() { return this; }', false],
])('a class with %s is a singleton: %s', ([members, holds]) => {
  const { program, type } = sample(`struct Thing { ${members} };`);
  expect(isSingleton(program, type('Thing'))).toBe(holds);
});
