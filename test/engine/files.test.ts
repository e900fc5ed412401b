import { expect, test } from 'vitest';
import { check, project } from '../check';

test('both sides of an undecided #if are analysed', () => check(`
void f(bool early) {
#ifdef _WIN32
  char* wide = new char[8];
  if (early) return; // expect: memory-leak
  delete[] wide;
#else
  char* narrow = new char[8]; // expect: memory-leak
#endif
}`));

test('one macro goes the same way each time', () => check(`
void f() {
#ifdef TRACE
  char* log = new char[8];
#endif
  work();
#ifdef TRACE
  delete[] log;
#endif
}`));

test('a macro from a header frees', () => check({
  'safe.h': '#define SAFE_DELETE(p) do { delete p; p = 0; } while (0)\n#define RETURN_IF(c) if (c) return',
  'main.cpp': `#include "safe.h"
void right() { int* p = new int; SAFE_DELETE(p); SAFE_DELETE(p); }
void wrong(bool c) {
  int* p = new int;
  RETURN_IF(c); // expect: memory-leak
  SAFE_DELETE(p);
}`,
}));

test('two programs in one folder do not see each other', () => check({
  'a.cpp': 'void use(int* p) { delete p; }\nvoid f() { use(new int); }',
  'b.cpp': 'void use(int* p) { *p = 1; }\nvoid f() { use(new int); } // expect: memory-leak',
}));

test('a class whose destructor is out of view has no member leak', () => check({
  'a.h': 'class A { int* p; public: A() : p(new int) {} ~A(); };',
}));

test('editing a header changes the findings of the files that use it', () => {
  const { edit, findings } = project({ 'use.h': 'inline void use(int* p) { delete p; }', 'main.cpp': '#include "use.h"\nvoid f() { use(new int); }' });
  expect(findings()).toEqual([]);
  edit('use.h', 'inline void use(int* p) { *p = 1; }');
  expect(findings().map(({ rule }) => rule)).toEqual(['memory-leak']);
});

test.each([
  ['the address of a call that we cannot type', 'template <class T> const T* f(Wrapper<T>& r) { return &r.get(); }'],
  ['a pointer to a function', 'int g(bool); int f() { auto* p = &g; return (*p)(true); }'],
  ['a conversion to a reference', 'struct V { int x; }; struct H { V* v; operator V&() { return *v; } }; int f(H h) { V& v = h; return v.x; }'],
  ['typeid', 'const std::type_info& f() { return typeid(int); }'],
  ['a string and a view in one conditional', 'std::string_view f(const std::string& s, bool c) { return c ? s : std::string_view(); }'],
  ['a statement after a macro, which reads as a declaration', 'void f(int n) { char* name = new char[n]; CHECK_STATUS(n) name[n] = 0; delete[] name; }'],
  ['a map walked twice', 'void f() { std::map<int, int*> m; m[1] = new int; for (auto& [k, v] : m) *v = k; for (auto kv : m) delete kv.second; }'],
  ['an object that registers itself until its destructor', 'struct T { static T* now; T() { now = this; } ~T() { now = nullptr; } }; void f() { T t; }'],
  ['a widget made by a template', 'template <class W> W* make() { return new W(nullptr); } class G { QLabel* l; public: G() { l = make<QLabel>(); } };'],
  ['a member that must be closed before the destructor', 'class I { int* a; int* b; bool ended = false; public: I() : a(new int), b(new int) {} I(const I&) = delete; ~I() { assert(ended); delete a; } void end() { delete b; ended = true; } };'],
  ['a class made for globals', 'class F { int* c; public: constexpr F() : c(nullptr) {} void set() { if (!c) c = new int; } };'],
  ['an out-parameter that is expected to be null', 'Status open(int** out) { *out = nullptr; if (missing()) return failure(); *out = new int; return success(); } void f() { int* p; open(&p); expect(!p); }'],
  ['classes that convert to each other', 'struct B; struct A { A(const B&); }; struct B { B(const A&); }; void take(A); void f(Other o) { take(o); take(&o); }'],
])('%s is no finding', (_, source) => check(source));
