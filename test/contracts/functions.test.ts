import { expect, test } from 'vitest';
import { isOnlyBorrowed } from '../../server/src/contracts/contract';
import { neverReturns } from '../../server/src/contracts/exits';
import { isLentTo } from '../../server/src/contracts/lending';
import { nameOfKeeper, sample, whereIs } from './sample';

const PRELUDE =
  'struct Cell { int value; }; struct Box { Cell* p; std::vector<Cell*> all; }; Cell* last; void unseen(Cell*); Cell* found();';

function inWords(destiny) {
  if (isOnlyBorrowed(destiny)) return 'borrowed';
  const { releases, adoptions, keptIn, returns, unseen } = destiny;
  return [
    ...releases.map(({ deallocator }) => `freed with ${deallocator}`),
    ...adoptions.map(() => 'adopted'),
    ...keptIn.map(({ keeper }) => `kept in ${nameOfKeeper(keeper)}${'[]'.repeat(keeper.depth)}`),
    ...returns.map(() => 'returned'),
    ...(unseen ? ['unseen'] : []),
  ].join(', ');
}

test.for([
  ['void f(Cell* c) { if (c) c->value++; }', 'borrowed'],
  ['void f(const char* s) { strlen(s); }', 'borrowed'],
  ['void destroy(Cell* c) { c->value = 0; } void f(Cell* c) { destroy(c); }', 'borrowed'],
  ['void f(Cell* c) { std::vector<Cell*> local; local.push_back(c); }', 'borrowed'],
  ['void f(Box* box) { delete box->p; }', 'borrowed'],
  ['void f(Cell* c, int n) { if (n) f(c, n - 1); }', 'borrowed'],
  ['Cell* same(Cell* c) { return c; } void f(Cell* c) { same(c)->value = 1; }', 'borrowed'],
  ['void f(Cell* c) { delete c; }', 'freed with delete'],
  ['void f(Cell* c) { Cell* copy = c; delete[] copy; }', 'freed with delete[]'],
  ['void f(void* block) { free(block); }', 'freed with free'],
  ['Cell* same(Cell* c) { return c; } void f(Cell* c) { delete same(c); }', 'freed with delete'],
  [
    'void f(Cell*, int); void g(Cell* c, int n) { if (n) f(c, n - 1); else delete c; } void f(Cell* c, int n) { g(c, n); }',
    'freed with delete',
  ],
  ['void f(Cell* c) { std::unique_ptr<Cell> owner(c); }', 'adopted'],
  ['void f(Cell* c, Box& box) { box.p = c; }', 'kept in Box::p'],
  ['void f(Cell* c, Box& box) { box.all.push_back(c); }', 'kept in Box::all[]'],
  ['void f(Cell* c) { last = c; }', 'kept in last'],
  ['void f(Cell* c, Box* box) { if (box) box->p = c; else delete c; }', 'freed with delete, kept in Box::p'],
  ['Cell* f(Cell* c) { return c; }', 'returned'],
  ['void f(Cell* c) { unseen(c); }', 'unseen'],
])('the first parameter in %s is %s', ([source, words]) => {
  expect(inWords(sample(PRELUDE + source).parameter('f'))).toBe(words);
});

test('freeing the elements of an array leaves the array borrowed', () => {
  const { parameter } = sample(`${PRELUDE} void f(Cell** cells, int n) { for (int i = 0; i < n; i++) delete cells[i]; }`);
  expect([0, 1].map((depth) => inWords(parameter('f', 0, depth)))).toEqual(['borrowed', 'freed with delete']);
});

test('this is a parameter too', () => {
  const { parameter } = sample('struct Job { int n; void a() { delete this; } void b() { n++; } };');
  expect(['a', 'b'].map((name) => inWords(parameter(name, 'this')))).toEqual(['freed with delete', 'borrowed']);
});

test('a virtual call may do what any overrider does', () => {
  const { parameter } = sample(`${PRELUDE}
    struct Sink { virtual void put(Cell*) {} };
    struct Bin : Sink { void put(Cell* c) override { delete c; } };
    void f(Cell* c, Sink& sink) { sink.put(c); }`);
  expect(parameter('f').releases.map(whereIs)).toEqual(['put main.cpp:3']);
});

test('the evidence is the release itself, behind any number of wrappers', () => {
  const wrappers = Array.from({ length: 20 }, (_, index) => `void f${index + 1}(Cell* c) { f${index}(c); }`);
  const { parameter } = sample([PRELUDE, 'void f0(Cell* c) { delete c; }', ...wrappers].join('\n'));
  expect(parameter('f20').releases.map(whereIs)).toEqual(['f0 main.cpp:2']);
});

test.for([
  ['Cell* f() { return new Cell; }', 'fresh'],
  ['Cell* f(bool ok) { if (!ok) return nullptr; Cell* c = new Cell; c->value = 1; return c; }', 'fresh'],
  ['Cell* f() { auto c = std::make_unique<Cell>(); return c.release(); }', 'fresh'],
  ['Cell* f(Box& box) { return box.p; }', 'borrowed'],
  ['Cell* f(Box& box) { return box.all[0]; }', 'borrowed'],
  ['Cell* create(Box& box) { return box.p; } Cell* f(Box& box) { return create(box); }', 'borrowed'],
  ['Cell* f(Box& box) { Cell* c = new Cell; box.all.push_back(c); return c; }', 'borrowed'],
  ['Cell* f() { if (!last) last = new Cell; return last; }', 'borrowed'],
  ['int* f(Cell* c) { return &c->value; }', 'borrowed'],
  ['const char* f() { return "text"; }', 'static'],
  ['Cell* f() { static Cell one; return &one; }', 'static'],
  ['Cell* f() { return found(); }', 'unknown'],
  ['Cell* f() { Cell* c = new Cell; unseen(c); return c; }', 'unknown'],
  ['char* f(bool a) { if (a) return new char[4]; return (char*)malloc(4); }', 'unknown'],
])('the result of %s is %s', ([source, kind]) => {
  expect(sample(PRELUDE + source).result('f').kind).toBe(kind);
});

test('a fresh result knows where it was allocated, and what frees it', () => {
  const { source } = sample('char* copy(const char* s) {\n  return strdup(s);\n}\nchar* f() { return copy("a"); }').result('f');
  expect([whereIs(source), source.deallocator]).toEqual(['copy main.cpp:2', 'free']);
});

test.for(['void f(Cell** out) { *out = new Cell; }', 'void f(Cell*& out) { out = new Cell; }'])('%s hands over a new object', (source) => {
  expect(sample(PRELUDE + source).result('f', 0).kind).toBe('fresh');
});

test.for([
  ['unseen(c); delete c;', true],
  ['unseen(c);', false],
  ['if (!unseen(c)) delete c;', false],
])('after %s the call out of view is known to borrow: %s', ([rest, isLent]) => {
  const { program, fn } = sample(`struct Cell {}; bool unseen(Cell*); void f() { Cell* c = new Cell; ${rest} }`);
  expect(isLentTo(program, fn('f'), 'unseen', 0)).toBe(isLent);
});

test.for([
  ['void f() { exit(1); }', true],
  ['void g() { abort(); } void f() { g(); }', true],
  ['void f(bool bad) { if (bad) exit(1); }', false],
  ['void die() {} void f() { die(); }', false],
])('%s never returns: %s', ([source, holds]) => {
  const { program, fn } = sample(source);
  expect(neverReturns(program, fn('f'))).toBe(holds);
});
