import { describe, expect, test } from 'vitest';
import { showDeclarations } from './show';

function check(cases) {
  test.each(cases)('%j', (source, tree) => expect(showDeclarations(source)).toBe(tree));
}

describe('reads functions', () => check([
  ['P to(T& t) requires requires { { P::to(t) } -> same_as<P>; } { f(); }', 'fn to(t: ref(T)): P { f(); }'],
  [
    'static inline Foo* make(int n, const char* = "", ...) noexcept;',
    'static noexcept fn make(n: int, : ptr(const char) = string, ...): ptr(Foo);',
  ],
  [
    'template <class T, int N = 3> template <typename... U> auto A<T, N>::get(U&&... u) const -> T* { return 0; }',
    'template<T, N, U> const fn A<T, N>::get(u: rref(U), ...): ptr(T) { return 0; }',
  ],
  [
    'A::A(int* p) : Base<int>{p}, p_(new int) {} A::~A() = default;',
    'fn A::A(p: ptr(int)) :Base<int>{p} :p_(new int) { } fn A::~A() = default;',
  ],
  ['A::A() try : p(0) { f(); } catch (...) { g(); }', 'fn A::A() :p(0) { try { f(); } catch (...) { g(); } }'],
  [
    'int (*handler(int))(char); void take(int (&a)[3], void f(int));',
    'fn handler(: int): ptr(function); fn take(a: ref(array(int, 3)), f: function): void;',
  ],
  [
    'struct S { explicit operator bool() const; S& operator=(S&&) = delete; void* operator new[](size_t); int operator()(int) &&; virtual ~S() = 0; };',
    'struct S { const explicit fn operator bool(): bool; fn operator=(: rref(S)): ref(S) = delete; fn operator new[](: size_t): ptr(void); fn operator()(: int): int; virtual fn ~S() = pure; }',
  ],
  [
    'bool operator<(const A& a, const A& b); std::ostream& operator>>(std::ostream&, A);',
    'fn operator<(a: ref(const A), b: ref(const A)): bool; fn operator>>(: ref(std::ostream), : A): ref(std::ostream);',
  ],
  [
    '[[noreturn]] void a(); void b() __attribute__((noreturn)); __declspec(noreturn) void c(void);',
    'noreturn fn a(): void; noreturn fn b(): void; noreturn fn c(): void;',
  ],
  ['extern "C" { void f(); } extern "C" int g(); extern "C" int n;', 'fn f(): void; fn g(): int; var static n: int;'],
  ['template <class T> requires A<T> && requires (T t) { t.f(); } void f(T) requires B<T> {}', 'template<T> fn f(: T): void { }'],
  [
    'template <class T> concept C = requires (T t) { t.f(); }; template <class T> std::enable_if_t<is_a<T>{}> f() {}',
    'template<T> fn f(): std::enable_if_t<unknown> { }',
  ],
]));

describe('tells variables from functions by the look of the arguments', () => check([
  [
    'Foo a(1), b(name); Foo c(kSize); std::unique_ptr<Foo> d(new Foo);',
    'var a: Foo (1), b: Foo (name); var c: Foo (kSize); var d: std::unique_ptr<Foo> (new Foo);',
  ],
  [
    'Foo a(Bar); Foo b(size_t); Foo c(bar* p); void d(thing); Foo e(std::string);',
    'fn a(: Bar): Foo; fn b(: size_t): Foo; fn c(p: ptr(bar)): Foo; fn d(: thing): void; fn e(: std::string): Foo;',
  ],
  ['int f(), x, *g(char); void* p(q);', 'var x: int; fn f(): int; fn g(: char): ptr(int); var p: ptr(void) (q);'],
  [
    'Clock* Clock::instance = nullptr; int table[] = {1, 2}; Foo x{1};',
    'var Clock::instance: ptr(Clock) = null; var table: array(int) = {1, 2}; var x: Foo {1};',
  ],
]));

describe('reads types', () => check([
  [
    'class A final : public B<int, C>, virtual D { int x : 3; static A* one; friend class E; friend void f(A) {} protected: A(); public: using B::B; };',
    'final class A :public B<int, C> :private D { private var bitfield x: int; private var static one: ptr(A); private friend E; private friend fn f(: A): void { } protected fn A(); using B::B; }',
  ],
  [
    'template <> struct Hash<Foo*> {}; class Outer::Inner; struct stat info;',
    'template<> struct Hash<ptr(Foo)> { } class Outer::Inner; var info: stat;',
  ],
  [
    'typedef struct { int* p; } T, *PT; typedef struct N { N* next; } N; typedef void (*Callback)(int);',
    'struct T { var p: ptr(int); } alias PT = ptr(T); struct N { var next: ptr(N); } alias Callback = ptr(function);',
  ],
  [
    'struct S { union { int a; char* b; }; struct { int c; } named; } __attribute__((packed));',
    'struct S { union { var a: int; var b: ptr(char); } struct { var c: int; } var named: unknown; }',
  ],
  ['enum class E : char { A, B = 1 << 3, C, D = f(), F }; enum G : int;', 'scoped enum E{A=0, B=8, C=9, D=?, F=?} enum G{}'],
  [
    'namespace a::b { inline namespace v1 { int x; } namespace { int y; } } namespace c = a::b; using namespace std;',
    'namespace a::b{ var x: int; namespace { var y: int; } } using namespace a::b as c; using namespace std;',
  ],
  ['template <class T> using Ptr = std::unique_ptr<T, void (*)(T*)>;', 'template<T> alias Ptr = std::unique_ptr<T, ptr(function)>;'],
]));

describe('reads macros that are out of view', () => check([
  [
    'MYLIB_API Foo* WINAPI make(_In_ int n); BOOL CALLBACK proc(HWND w); DEPRECATED("x") const Foo& old();',
    'fn make(n: int): ptr(Foo); fn proc(w: HWND): BOOL; fn old(): ref(const Foo);',
  ],
  [
    'class MYLIB_API RE2 { public: RE2(int) noexcept; MYLIB_API ~RE2(); Foo* p GUARDED_BY(mu) = 0; void f() OVERRIDE LOCKS(mu) {} };',
    'class RE2 { noexcept fn RE2(: int); fn ~RE2(); var p: ptr(Foo) = 0; virtual fn f(): void { } }',
  ],
  ['QT_BEGIN_NAMESPACE\nclass A;\nQT_END_NAMESPACE\nFoo* f();', 'class A; fn f(): ptr(Foo);'],
  [
    'class A {\n  DECLARE_THINGS(A)\n  int* p;\n  MORE\npublic:\n  REGISTER(x, 1);\n  int* q;\n};',
    'class A { private unreadable(DECLARE_THINGS A); private var p: ptr(int); private unreadable(MORE); unreadable(REGISTER x); var q: ptr(int); }',
  ],
  ['TEST(Suite, Name) { f(); } NAN_METHOD(Canvas::New) { g(); }', 'fn TEST(): unknown { f(); } fn NAN_METHOD(): unknown { g(); }'],
  [
    'class W : public QWidget { Q_OBJECT Q_PROPERTY(int x READ x) Q_DISABLE_COPY(W) signals: void a(); private slots: void b(); };',
    'class W :public QWidget { private fn W(: ref(const W)) = delete; private fn operator=(: ref(const W)): ref(W) = delete; fn a(): void; private fn b(): void; }',
  ],
]));

describe('expands macros in view', () => check([
  [
    '#define SAFE_DELETE(p) do { delete (p); (p) = NULL; } while (0)\nvoid f() { SAFE_DELETE(a[0]); }',
    'fn f(): void { do { delete paren(a[0]); (paren(a[0]) = null); } while 0; }',
  ],
  ['#define TEST(a, b) void a##_##b()\nTEST(x, y) { f(); }', 'fn x_y(): void { f(); }'],
  ['#define GETTER(T, n) T* n() { return n##_; }\nstruct S { GETTER(Foo, foo) };', 'struct S { fn foo(): ptr(Foo) { return foo_; } }'],
  ['#define BEGIN namespace a {\n#define END }\nBEGIN int x; END', 'namespace a{ var x: int; }'],
  [
    '#define CALL(f, ...) f(#f, ##__VA_ARGS__)\n#define OPT(...) g(0 __VA_OPT__(,) __VA_ARGS__)\nint a = CALL(f) + CALL(f, 1, 2) + OPT() + OPT(1);',
    'var a: int = (((f(string) + f(string, 1, 2)) + g(0)) + g(0, 1));',
  ],
  ['#define x x + 1\n#define ID(a) a\n#define F ID\nint y = F(ID(x)), z = ID;', 'var y: int = (x + 1), z: int = ID;'],
  ['#define N 1\nint f() { return N; }\n#undef N\nint g() { return N; }', 'fn f(): int { return 1; } fn g(): int { return N; }'],
  ['#define CHECK_OK(s) if (!s) return\nvoid f() { CHECK_OK(s); }', 'fn f(): void { if (!s) then return; }'],
  ['#define DEL(p) del\\\nete \\\r\n  p\nvoid f() { DEL(q); // \\\n gone();\n ke\\\npt(); }', 'fn f(): void { delete q; kept(); }'],
]));

describe('loses only the broken declaration', () => check([
  ['int a;\nvoid f(int, {\n  x();\n}\nint b;', 'var a: int; unreadable(void f int x); var b: int;'],
  ['int a\nvoid f() {}', 'unreadable(int a); fn f(): void { }'],
  [
    'class A {\n  int* a;\n  void f(;\n  int* b;\n};',
    'class A { private var a: ptr(int); private unreadable(void f); private var b: ptr(int); }',
  ],
  ['class A {}\nvoid f() {}', 'class A { } fn f(): void { }'],
]));

describe('keeps a brace\'s damage to its function', () => check([
  [
    'namespace n {\nvoid f() {\n  if (x) {\n    a();\n}\n\nvoid g() {\n  b();\n}\n}',
    'namespace n{ fn f(): void { if x then { a(); } } unbalanced fn g(): void { b(); } }',
  ],
  [
    'namespace n {\nvoid f() {\n  a();\n  }\n  c();\n}\n\nvoid g() { b(); }\n}',
    'namespace n{ fn f(): void { a(); unreadable(); c(); } unbalanced fn g(): void { b(); } }',
  ],
  ['void f() {\n  a();\n\nvoid g() {\n  b();\n}', 'fn f(): void { a(); } unbalanced fn g(): void { b(); }'],
  ['void f()\n  a();\n}\nvoid g() {\n  b();\n}', 'fn f(): void { a(); } unbalanced fn g(): void { b(); }'],
  [
    'class A {\n  void f() {\n    if (x) {\n  }\n  int* p;\n};\nvoid g() {}',
    'class A { private fn f(): void { if x then { } } unbalanced private var p: ptr(int); } fn g(): void { }',
  ],
  ['class A {\n  int* p;\n\nvoid g() {}', 'class A { private var p: ptr(int); private unreadable(); } fn g(): void { }'],
  [
    'namespace n {\nvoid f() {\n}\nvoid g() { if (x) { }\nvoid h() {}\n}',
    'namespace n{ fn f(): void { } fn g(): void { if x then { } } unbalanced fn h(): void { } }',
  ],
]));
