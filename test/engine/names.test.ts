// What names and types mean. Whatever is unknown must never be taken for a temporary, a local or a copy.
import { describe, test } from 'vitest';
import { check } from '../check';

const each = (cases) => test.each(Object.entries(cases))('%s', (_, source) => check(source));

describe('unknown stays unknown', () => each({
  'the result of a call out of view': `const int& a(Store& s) { return s.find(1).count; }
    const Text& b(Store& s) { const auto& row = s.row(); return row.name; }
    const int* c(Store& s) { auto&& row = s.row(); return &row.count; }
    void d(Store& s) { int*& slot = s.slot(); slot = new int; }`,
  'a conditional with an arm of unknown type': `const std::string& f(bool c, Store& s, const std::string& other) { return c ? s.name() : other; }
    const std::string& g(bool c, const std::string& other) { return c ? other : "none"; } // expect: dangling-pointer`,
  'a type that may be a reference': `template <class C> auto& a(C& c) { typename C::reference first = c.front(); return first; }
    int& b(std::vector<int>& v) { decltype(v[0]) first = v[0]; return first; }
    int& c(std::vector<int>& v) { decltype(auto) first = v[0]; return first; }
    int& d(std::vector<int>& v) { std::vector<int>::reference first = v[0]; return first; }
    Row* e(Store& s) { Row copy = s.row(); return &copy; } // expect: dangling-pointer`,
  'a forwarded lvalue': `template <class T> T pass(T&& value);
    std::string& f(std::string& s) { return pass(s); }`,
  'a member of a temporary lives as long as the loop': `struct Box { std::vector<int> items; };
    Box make();
    int f() { int sum = 0; for (int item : make().items) sum += item; return sum; }`,
}));

describe('overloads', () => each({
  'among string_view, an rvalue and a const reference': `std::string_view trim(std::string_view text);
    std::string trim(std::string&& text);
    const std::string& trim(const std::string& text);
    char a(const std::string& s) { const char* p = trim(s).c_str(); return *p; }
    char b(std::string_view s) { const char* p = trim(s).data(); return *p; }
    char c(std::string s) { const char* p = trim(std::move(s)).c_str(); return *p; } // expect: dangling-pointer
    char d(Store& s) { const char* p = trim(s.name()).data(); return *p; }`,
  'that an unknown argument cannot tell apart': `void put(int* p, const Key& key) { *p = 1; }
    void put(int* p, Handle handle) { delete p; }
    void f(Store& s) { put(new int, s.key()); }`,
  'agree on their result': `std::string name(Key key);
    std::string name(Handle handle);
    char f(Store& s) { const char* p = name(s.key()).c_str(); return *p; } // expect: dangling-pointer`,
  'that differ by a constraint': `template <class T> std::enable_if_t<is_view<T>> put(T* p) { }
    template <class T> std::enable_if_t<!is_view<T>> put(T* p) { delete p; }
    void f() { put(new int); }`,
  'from a base, by a using-declaration': `struct Base { void put(int* p) { delete p; } };
    struct Derived : Base { using Base::put; void put(bool flag) { } };
    void f(Derived& d) { d.put(new int); }`,
  'the postfix increment': `struct Cursor { int at; Cursor& operator++() { return *this; } Cursor operator++(int) { return *this; } };
    Cursor& a(Cursor& c) { return ++c; }
    const Cursor& b(Cursor& c) { return c++; } // expect: dangling-pointer`,
}));

describe('operators called by name', () => each({
  'new and delete': `void a() { void* p = operator new(8); ::operator delete(p); }
    void b() { void* p = ::operator new[](8); } // expect: memory-leak
    void c() { void* p = operator new(8); free(p); } // expect: mismatched-free
    struct T { ~T(); };
    void d() { T* p = new T; p->~T(); operator delete(p); }`,
  'of a class, a smart pointer and a container': `struct Sink { void operator()(int* p) { delete p; } };
    void a(Sink& s) { int* p = new int; s.operator()(p); delete p; } // expect: double-free
    int* b() { auto p = std::make_unique<int>(); return p.operator->(); } // expect: dangling-pointer
    int c(std::vector<int>& v) { int& r = v.operator[](0); v.push_back(1); return r; } // expect: invalidated-reference
    void d(std::unique_ptr<int>& out) { std::unique_ptr<int> p; p.operator=(std::move(out)); *p = 1; }`,
  'an overloaded address-of': `struct Holder { int* p; int** operator&() { return &p; } };
    int** f(Holder& h) { return &h; }`,
}));

describe('lvalues', () => each({
  'increments, assignments and conditionals': `int& a(int& n) { return ++n; }
    int& b(int& n) { return n += 2; }
    int& c(int& n, int& m, bool f) { return f ? n : m = 1; }
    int& d(int* p) { return p ? *p : throw 1; }
    int& e() { int n = 0; return ++n; } // expect: dangling-pointer
    int& g() { int n = 0; return n += 1; } // expect: dangling-pointer
    void h(int*& x, int*& y, bool f) { (f ? x : y) = new int; }`,
  'a conditional of a base and a derived object': `struct A { int n; }; struct B : A { };
    const A& f(bool c, const B& b, const A& a) { return c ? b : a; }`,
}));

describe('classes', () => each({
  'two bases': `struct Owner { int* p = new int; Owner() = default; Owner(const Owner&) = delete; ~Owner() { delete p; } };
    struct Label { int* text; void look(int* q) { *q = 1; } };
    struct Both : Owner, Label { Both(const Label& label) : Label(label) { } };
    void a(const Label& label) { Both both(label); *both.p = 1; }
    void b(Both& both) { both.look(new int); } // expect: memory-leak`,
  'a nested class sees its outer class, wherever it is defined': `namespace farm { struct Barn { typedef std::vector<int> Bales; struct Loft; }; }
    using namespace farm;
    struct Barn::Loft { Bales bales; int f() { int& r = bales[0]; bales.push_back(1); return r; } }; // expect: invalidated-reference`,
  'a specialised function': `template <class T> void drop(void* p) { }
    template <> void drop<int>(void* p) { free(p); }
    void a() { drop<int>(malloc(4)); }
    void b() { drop<char>(malloc(4)); } // expect: memory-leak`,
  'a specialised method': `template <class T> struct Box { void put(int* p) { } };
    template <> void Box<char>::put(int* p) { delete p; }
    void f(Box<char>& box) { box.put(new int); }`,
  'a specialised class': `template <class T> struct Box { void put(int* p) { } };
    template <class T> struct Box<T*> { void put(int* p) { delete p; } };
    void f(Box<char*>& box) { box.put(new int); }`,
  'a fragment is read through its includer': {
    'pool.h': 'struct Pool { std::vector<int> slots; int f(); };\n#include "pool-inl.h"\n',
    'pool-inl.h': 'inline int Pool::f() { int& r = slots[0]; slots.push_back(1); return r; } // expect: invalidated-reference\n',
  },
}));

describe('operands', () => each({
  'that are never evaluated': `int a() { int* p = new int; delete p; return sizeof(*p) + noexcept(*p); }
    int b() { int* p; decltype(*p + 1) n = sizeof p[0]; return n + sizeof(new int); }
    std::function<int()> c() { int local = 0; return [&] { return sizeof(local); }; }`,
  'an address that is given to a callee': `void fill(int** out);
    template <class T> void set(T out);
    int a() { int* p; fill(&p); return *p; }
    int b() { int* p; set(&p); return *p; }
    int c() { int* p; query(1, (void**)&p); return *p; }
    int d() { std::unique_ptr<int> p; load(&p); return *p; }
    int e() { int* p = new int; delete p; fill(&p); return *p; }
    void g() { int* p = new int; take(&p); }
    int h() { int* p; int** slots[] = {&p}; fill(slots[0]); return *p; }
    int i(void (*load)(std::unique_ptr<int>*)) { std::unique_ptr<int> p; load(&p); return *p; }`,
}));

describe('a definition in view wins over its name', () => each({
  logError: `void logError(const char* text) { puts(text); }
    void f(bool bad) { int* p = new int; if (bad) logError("bad"); else delete p; } // expect: memory-leak
    void g(bool bad) { int* p = new int; if (bad) reportError("bad"); else delete p; }
    void h(bool bad) { int* p = new int; if (bad) mirror("bad"); else delete p; } // expect: memory-leak`,
  'assert and likely': `void my_assert(bool holds) { }
    bool likely(bool b) { return !b; }
    void f(bool ok) { int* p = new int; my_assert(ok); if (ok) delete p; } // expect: memory-leak
    void g(bool ok) { int* p = new int; assert(ok); if (ok) delete p; }`,
  'move and swap': `int* move(std::unique_ptr<int>& p) { return p.get(); }
    void swap(int*& a, int*& b) { delete a; delete b; }
    int f() { auto p = std::make_unique<int>(); int* q = move(p); return *p + *q; }
    void g() { int* a = new int; int* b = new int; swap(a, b); }`,
  make_unique: `namespace pool { template <class T> T* make_unique() { static T one; return &one; } }
    template <class T, class... A> std::unique_ptr<T> create(A&&... args) { return std::unique_ptr<T>(new T(std::forward<A>(args)...)); }
    int* f() { using namespace pool; return pool::make_unique<int>(); }
    int* g() { auto p = create<int>(1); return p.get(); } // expect: dangling-pointer`,
  'send, free and list': `void send(int to, char* data, int size, int flags) { delete[] data; }
    template <class T> struct list { void push_back(T item); };
    void f() { send(1, new char[4], 4, 0); }
    void g() { list<int*> all; all.push_back(new int); }
    struct Peer : Unseen { void h(int to) { write(to, new char[4], 4); } void i() { char* p = (char*)malloc(4); strlen(p); } }; // expect: memory-leak`,
  'a log macro and a fatal class': `struct LogFatal { ~LogFatal() { puts("only a warning"); } };
    struct Stop { ~Stop() { abort(); } };
    void f(bool bad) { int* p = new int; if (bad) { LogFatal(); return; } delete p; } // expect: memory-leak
    void g(bool bad) { int* p = new int; if (bad) { Stop(); return; } delete p; }
    void h(bool bad) { int* p = new int; if (bad) { LOG(FATAL) << "bad"; return; } delete p; }`,
  'a prototype of a C function': `extern "C" void* malloc(unsigned long);
    void f() { void* p = malloc(4); } // expect: memory-leak`,
  'a cleanup macro out of view': `void f() { g_autofree char* p = strdup("a"); }
    void g() { char* p __attribute__((cleanup(drop))) = strdup("a"); }
    void h() { char* cleanup = strdup("a"); } // expect: memory-leak`,
}));
