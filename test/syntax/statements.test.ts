import { describe, expect, test } from 'vitest';
import { showStatements } from './show';

function check(cases) {
  test.each(cases)('%j', (source, tree) => expect(showStatements(source)).toBe(tree));
}

describe('tells declarations from expressions', () => check([
  ['T x(a);', 'var x: T (a);'],
  ['std::unique_ptr<T> p(raw);', 'var p: std::unique_ptr<T> (raw);'],
  ['std::unique_ptr<T[]> p(new T[n]);', 'var p: std::unique_ptr<array(T)> (new[n] T);'],
  ['Foo* p(q), *r{nullptr}, s[3];', 'var p: ptr(Foo) (q), r: ptr(Foo) {null}, s: array(Foo, 3);'],
  ['a * b;', 'var b: ptr(a);'],
  ['int a; a * b;', 'var a: int; (a * b);'],
  ['f(x);', 'f(x);'],
  ['f(*p)[0] = 1;', '(f((*p))[0] = 1);'],
  ['T x(a * b), y(std::string(s)), z(int(c));', 'var x: T ((a * b)), y: T (std::string(s)), z: T (int(c));'],
  ['Foo f(); int g(int), h(const Foo* p);', 'empty; empty;'],
  ['{ int list = 0; } list<int> items; list* p = 0;', '{ var list: int = 0; } var items: list<int>; var p: ptr(list) = 0;'],
  ['void (*callback)(int) = nullptr;', 'var callback: ptr(function) = null;'],
  ['Foo (*rows)[3] = new Foo[n][3];', 'var rows: ptr(array(Foo, 3)) = new[n] array(Foo, 3);'],
  ['archive & field;', '(archive & field);'],
  ['ok && run(x);', '(ok && run(x));'],
  ['a < b && c > d;', '((a < b) && (c > d));'],
  ['std::array<int, N * 2> a{}; Map<K, List<V>> m;', 'var a: std::array<int, unknown> {}; var m: Map<K, List<V>>;'],
  ['static const unsigned long* const p = 0;', 'var static p: const ptr(const unsigned long) = 0;'],
  [
    'struct stat info; struct Node* n = (struct Node*)malloc(sizeof(struct Node));',
    'var info: stat; var n: ptr(Node) = c-cast(ptr(Node), malloc(unevaluated()));',
  ],
  ['auto& [key, value] = *it;', 'var [key, value]: ref(auto) = (*it);'],
  ['gsl::owner<T*> p = new T;', 'var p: gsl::owner<ptr(T)> = new T;'],
  ['decltype(p) q = p; typename T::type v;', 'var q: decltype(p) = p; var v: T::type;'],
  ['int (Foo::*method)(int) = &Foo::run;', 'var method: unknown = (&Foo::run);'],
  ['HANDLE h; DWORD* n = 0; FILE *F = 0;', 'var h: HANDLE; var n: ptr(DWORD) = 0; var F: ptr(FILE) = 0;'],
]));

describe('reads casts', () => check([
  ['x = (T)*p;', '(x = c-cast(T, (*p)));'],
  ['x = (T)(y) + (size_t)(z);', '(x = (T(y) + c-cast(size_t, paren(z))));'],
  ['x = (a) * b + (MAX) - 1;', '(x = (((paren(a) * b) + paren(MAX)) - 1));'],
  ['int a; x = (a)*b;', 'var a: int; (x = (paren(a) * b));'],
  ['x = (uchar)*p + (Foo*)&y + (int)-1;', '(x = ((c-cast(uchar, (*p)) + c-cast(ptr(Foo), (&y))) + c-cast(int, (-1))));'],
  ['x = (void (*)(int))f;', '(x = c-cast(ptr(function), f));'],
  ['(void)p;', 'c-cast(void, p);'],
  ['*(int*)p++ = (Flag)!q;', '((*c-cast(ptr(int), (p++))) = c-cast(Flag, (!q)));'],
  ['x = (f(y)) + (a[1]) - (b * c);', '(x = ((paren(f(y)) + paren(a[1])) - paren((b * c))));'],
  ['x = static_cast<const Map<K, V>*>(p)->size();', '(x = static-cast(ptr(const Map<K, V>), p)->size());'],
  ['x = (Point){1, 2};', '(x = c-cast(Point, {1, 2}));'],
]));

describe('reads expressions', () => check([
  ['x = a < b && c > d;', '(x = ((a < b) && (c > d)));'],
  ['f(a < b, c > d);', 'f((a < b), (c > d));'],
  ['f(g<A, B>(x), std::is_same_v<A, B> && y, i < n >> 1);', 'f(g<A, B>(x), (std::is_same_v<A, B> && y), (i < (n >> 1)));'],
  ['x = a ? b : c ? d = 1 : throw E();', '(x = (a ? b : (c ? (d = 1) : throw E())));'],
  ['a = b = c + d * -e << 2 | f, g++;', '((a = (b = (((c + (d * (-e))) << 2) | f))) , (g++));'],
  [
    'if (not a and b not_eq c) x = 1\'000 + 0x10 + 010 + \'a\' + \'\\n\' + 1.5f;',
    'if ((!a) && (b != c)) then (x = (((((1000 + 16) + 8) + 97) + 10) + number));',
  ],
  [
    'p->template get<0>().~Foo(); p->Base::operator=(o); ::operator delete(p);',
    'p->get<unknown>().~Foo(); p->Base::operator=(o); ::operator delete(p);',
  ],
  ['s = "a" PRId64 R"x(}" )x" L"c"; p = NULL;', '(s = string); (p = null);'],
  [
    'p = new (std::nothrow) Foo{1}; q = ::new (buffer) T[n](); r = new auto(1); ::delete p;',
    '(p = new@(std::nothrow) Foo {1}); (q = new@(buffer)[n] T ()); (r = new auto (1)); delete p;',
  ],
  ['Point p = {.x = 1, .y{2}, 3};', 'var p: Point = {.x 1, .y {2}, 3};'],
  [
    'auto f = [=, &a, p = std::move(q), *this](int* x) mutable -> Foo* { return x; };',
    'var f: auto = [=, &a, p=std::move(q), this](x: ptr(int)): ptr(Foo) { return x; };',
  ],
  [
    'n = sizeof x + sizeof(int) + sizeof(*p) + sizeof...(Ts);',
    '(n = (((unevaluated(x) + unevaluated()) + unevaluated((*p))) + unevaluated(Ts)));',
  ],
  ['f(std::forward<Ts>(args)...); x = (args + ...);', 'f(std::forward<Ts>(args)); (x = opaque(args));'],
  ['x = ({ free(p); 0; }); y = a ?: b;', '(x = opaque(free p)); (y = opaque(a b));'],
  ['co_await p->run(); co_yield q; co_return r;', 'opaque(co_await p run); opaque(co_yield q); return r;'],
  ['größe = 名前->länge;', '(größe = 名前->länge);'],
]));

describe('reads control flow', () => check([
  [
    'if (Foo* p = get()) a(); else if (int n = 1; n) b(); else { c(); }',
    'if var p: ptr(Foo) = get(); then a(); else if var n: int = 1; n then b(); else { c(); }',
  ],
  ['if (a & b) {} if constexpr (A<T>::value) {}', 'if (a & b) then { } if A<T>::value then { }'],
  [
    'for (int i = 0, j = 1; i < n; ++i) continue; for (;;) break;',
    'for (var i: int = 0, j: int = 1; | (i < n) | (++i)) continue; for ( |  | ) break;',
  ],
  [
    'for (const auto& [k, v] : map) {} for (Foo* p : {a, b}) delete p;',
    'for [k, v]: ref(const auto) in map { } for p: ptr(Foo) in {a, b} delete p;',
  ],
  [
    'switch (k) { case A::B: case 1 ? 2 : 3: f(); [[fallthrough]]; default: break; }',
    'switch k { case A::B: case (1 ? 2 : 3): f(); empty; default: break; }',
  ],
  ['again: do { goto again; } while (x);', 'again: do { goto again; } while x;'],
  ['try { throw; } catch (const E& e) {} catch (...) {}', 'try { throw; } catch (e: ref(const E)) { } catch (...) { }'],
  [
    'struct Guard { ~Guard() { delete p; } int* p; } guard{q}; using P = int*; typedef int I; enum { A };',
    'struct Guard { fn ~Guard() { delete p; } var p: ptr(int); } var guard: Guard {q}; alias P = ptr(int); alias I = int; enum {A=0}',
  ],
  ['static_assert(sizeof(int) == 4, ""); asm volatile("" : : "r"(p));', 'empty; unreadable(asm volatile p);'],
]));

describe('reads macros that are out of view', () => check([
  ['__try { a(); } Timer{t}.stop();', '{ unreadable(__try); while opaque(__try) { a(); } } Timer{t}.stop();'],
  ['  LOCK(m)\n  use(p);', 'LOCK(m); use(p);'],
  ['  FOR_EACH(x, list) { delete x; }', '{ unreadable(FOR_EACH x list); while opaque(FOR_EACH x list) { delete x; } }'],
  ['  list_for_each(x, list) { use(x); }', '{ unreadable(list_for_each x list); while opaque(list_for_each x list) { use(x); } }'],
  ['  FOR_EACH(x, list)\n    use(x);', '{ unreadable(FOR_EACH x list); while opaque(FOR_EACH x list) use(x); }'],
  ['  BEGIN_SECTION\n  Foo* p = 0;', 'unreadable(BEGIN_SECTION); var p: ptr(Foo) = 0;'],
  ['x = va_arg(ap, const char*); EXPECT_THROW({ f(p); }, E);', '(x = va_arg(ap, opaque(const char))); EXPECT_THROW(opaque(f p), E);'],
  ['CHECK(p) << "text"; assert(p != NULL);', '(CHECK(p) << string); assert((p != null));'],
  ['STACK_OF(X509)* chain = 0;', 'var chain: ptr(unknown) = 0;'],
]));

describe('reads Qt', () => check([
  ['emit changed(p); Q_EMIT done(); emit(1);', 'changed(p); done(); emit(1);'],
  ['foreach (Item* item, items) delete item;', 'for item: ptr(Item) in copy of items delete item;'],
  [
    'BOOST_FOREACH(int x, xs) {} foreach (x, xs) use(x);',
    'for x: int in xs { } { unreadable(foreach x xs); while opaque(foreach x xs) use(x); }',
  ],
  ['forever { step(); }', 'for ( |  | ) { step(); }'],
  ['connect(a, SIGNAL(done(int*, const T&)), b, SLOT(run()));', 'connect(a, string, b, string);'],
  ['Q_D(Widget); Q_UNUSED(p)', 'var d: const ptr(WidgetPrivate) = d_func(); c-cast(void, p);'],
]));

describe('loses only the broken statement', () => check([
  ['  a();\n  p->;\n  delete q;', 'a(); unreadable(p); delete q;'],
  ['  use(p)\n  delete q;', 'unreadable(use p); delete q;'],
  ['  use(p\n  return;', 'unreadable(use p); return;'],
  ['  int* p = \n  if (x) delete q;', 'unreadable(int p); if x then delete q;'],
  ['  if (p == ) return;\n  b();', 'if opaque(p) then return; b();'],
  ['  if (p {\n    return;\n  } else {\n    c();\n  }\n  b();', 'unreadable(if p return else c); b();'],
  ['  for (int i = 0; i < n; {\n    return;\n  }\n  b();', 'unreadable(for int i n return); b();'],
  ['  auto f = [&] {\n    p->;\n    delete q;\n  };', 'var f: auto = [&]() { unreadable(p); delete q; };'],
]));
