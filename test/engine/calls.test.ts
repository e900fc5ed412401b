import { expect, test } from 'vitest';
import { check, project } from '../check';

/** Makes a body too large to interpret in place, so that its summary answers. */
const BULK = 'total += total * 3 + 1; '.repeat(40);

test('a pointer given to code out of view is no longer ours', () => check(`
void keep(int*);
void f() { int* p = new int; keep(p); }`));

test('calling a method out of view is no escape', () => check(`
void f() { Parser* p = new Parser(3); p->parse(); } // expect: memory-leak`));

test('an object out of view that is given another object may belong to it', () => check(`
void f(Window* parent) { Button* b = new Button(parent); b->label(); }`));

test('a summary says whether a large function borrows, frees or keeps', () => check(`
int total; int* kept;
void borrows(int* p) { ${BULK} *p = 1; }
void frees(int* p) { ${BULK} delete p; }
void keeps(int* p) { ${BULK} kept = p; }
void a() { int* p = new int; borrows(p); } // expect: memory-leak
void b() { int* p = new int; frees(p); delete p; } // expect: double-free
void c() { int* p = new int; keeps(p); }`));

test('an out-parameter counts only once it is used', () => check(`
int total;
struct File { int write(); };
Status open(File** out) { ${BULK} if (total) return failure(); *out = new File; return success(); }
void careful() { File* f; if (!open(&f).ok()) return; f->write(); delete f; }
void careless() { File* f; if (!open(&f).ok()) return; f->write(); } // expect: memory-leak`));

test('a virtual call joins the overriders in the workspace', () => check({
  'env.h': 'struct Env { virtual char* read() = 0; };',
  'posix.cpp': '#include "env.h"\nstruct Posix : public Env { char* read() override { return new char[4]; } };',
  'main.cpp': '#include "env.h"\nchar f(Env* env) { char* text = env->read(); return text[0]; } // expect: memory-leak',
}));

test('a test double counts only in its own file', () => check({
  'sink.h': 'struct Sink { virtual void put(int* p) = 0; };\nstruct Printer : Sink { void put(int* p) override { *p = 0; } };',
  'sink_test.cpp': '#include "sink.h"\nstruct Fake : public Sink { int* held; void put(int* p) override { held = p; } };\nvoid t(Sink& s) { s.put(new int); }',
  'main.cpp': '#include "sink.h"\nvoid f(Sink& s) { s.put(new int); } // expect: memory-leak',
}));

test('one overrider that lends its result silences the others', () => check(`
struct Source { virtual char* read() = 0; };
struct Fresh : Source { char* read() override { return new char[4]; } };
struct Cached : Source { char* held; char* read() override { return held; } };
char f(Source* source) { return source->read()[0]; }`));

test('a buffer that a callee shows to a view is still the caller\'s', () => check(`
int total;
class Slice { const char* data_; public: Slice() : data_(0) {} explicit Slice(const char* d) : data_(d) {} };
bool read(Slice* out, char* scratch) { ${BULK} *out = Slice(scratch); return total; }
void f() {
  char* buf = new char[8];
  Slice contents;
  if (!read(&contents, buf)) return; // expect: memory-leak
  delete[] buf;
}`));

test('status objects correlate with what was freed', () => check(`
int use(bool bad) {
  int* p = new int(1);
  Status s = Status::OK();
  if (bad) { delete p; s = Status::IOError("bad"); }
  if (!s.ok()) return 0;
  int value = *p;
  delete p;
  return value;
}`));

test('a throw three calls away does not count', () => check(`
void c(int x) { if (x) throw 1; }
void b(int x) { c(x); }
void a(int x) { b(x); }
void near(int x) { int* p = new int; b(x); delete p; } // expect: exception-leak
void far(int x) { int* p = new int; a(x); delete p; }`));

test('an object with a count of its own is left alone', () => check(`
struct Node { int holders = 0; void take() { ++holders; } void give() { if (--holders == 0) delete this; } };
void f() { Node* n = new Node; n->take(); }
void g(Node* n) { n->give(); n->take(); }
struct Paper { int refcount = 0; };
void h() { Paper* p = new Paper; p->refcount++; } // expect: memory-leak
`));

test('configured functions', () => check(`
void f(Pool* pool) { void* p = pool_take(pool, 8); show(p); } // expect: memory-leak
void g(Pool* pool) { void* p = pool_take(pool, 8); free(p); } // expect: mismatched-free
void h(Pool* pool) { void* p = pool_take(pool, 8); pool_give(pool, p); }
void adopt(int* p) { *p = 1; }
void i() { adopt(new int); }
void j(bool bad) { int* p = new int; if (bad) { stop(); return; } delete p; }`,
{ functions: { allocators: [{ allocate: 'pool_take', free: 'pool_give' }], borrow: ['show'], takeOwnership: ['adopt'], noReturn: ['stop'] } }));

test('configured types', () => check(`
struct Managed {}; struct Actor : Managed {};
void f() { new Actor; }
int g() { Box<int> a(new int); Box<int> b = std::move(a); return *a; } // expect: empty-smart-pointer`,
{ types: { ownedElsewhere: ['Managed'], uniquePointers: ['Box'] } }));

test('gsl::owner and [[noreturn]]', () => check(`
gsl::owner<int*> make();
[[noreturn]] void stop();
void f() { int* p = make(); *p = 1; } // expect: memory-leak
void g(bool bad) { int* p = make(); if (bad) { stop(); return; } delete p; }`));

test('Boost and Qt owners', () => check(`
void a() { boost::scoped_ptr<int> p(new int[3]); } // expect: array-owner-mismatch
void b() { boost::scoped_array<int> p(new int[3]); }
void c() { int* raw = new int; QSharedPointer<int> one(raw); QSharedPointer<int> two(raw); } // expect: double-owner
void d() { QScopedPointer<int> p(new int); p.take(); } // expect: memory-leak
void e() { QList<int*> all; all << new int; qDeleteAll(all); }
void f(QWidget* parent) { QLabel* label = new QLabel(parent); label->setText("x"); }
void g() { QLabel* label = new QLabel; label->setText("x"); } // expect: memory-leak`));

test('a fault is an error only when every path through it goes wrong', () => {
  const severities = project(`
void always() { int* p = new int; delete p; delete p; }
void sometimes(bool c) { int* p = new int; if (c) delete p; delete p; }`).findings().map(({ severity }) => severity);
  expect(severities).toEqual(['error', 'warning']);
});
