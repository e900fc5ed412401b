import { fixesOf } from './suite';

const SHARED_ARRAY = 'int f() { std::shared_ptr<int> p(new int[3]()); return *p; }\nint main() { f(); }';
const SHARED_SCALAR = 'void f(int n) { auto p = std::make_shared<int>(n); for (int i = 0; i < n; ++i) p.get()[i] = i; }\nint main() { f(40); }';

fixesOf('mismatched-free', [
  { name: 'a cast that free needed goes', gives: 'delete[] p;', code: 'int main() { const char* p = new char[3]; free((void*)p); }' },
  { name: 'two allocators reach one release', refuses: /./, code: 'void f(bool b) { int* p = b ? new int[2] : new int; delete p; }\nint main() { f(true); f(false); }' },
  { name: 'a release that other callers share stays', refuses: /./, code: 'void drop(int* p) { delete p; }\nint main() { drop(new int); drop(new int[2]); }' },
  { name: 'a shared_ptr takes free', standard: 11, gives: 'p(strdup("x"), &free)', code: 'int main() { std::shared_ptr<char> p(strdup("x")); free(nullptr); }' },
]);

fixesOf('array-owner-mismatch', [
  { name: 'C++11 has no make_unique', standard: 11, gives: 'std::unique_ptr<int[]> p(new int[3]()); return p[0];', refuses: /make_unique/,
    code: 'int f() { std::unique_ptr<int> p(new int[3]()); return *p; }\nint main() { f(); }' },
  { name: 'C++14 has no shared array', standard: 14, gives: 'std::default_delete<int[]>()', refuses: /shared_ptr<int\[\]>/, code: SHARED_ARRAY },
  { name: 'C++17 has a shared array', gives: 'std::shared_ptr<int[]> p(', refuses: /make_shared/, code: SHARED_ARRAY },
  { name: 'C++20 can make one', standard: 20, gives: 'auto p = std::make_shared<int[]>(3);', code: SHARED_ARRAY },
  { name: 'an array from an out-parameter', gives: 'std::unique_ptr<char[]> owner(text);',
    code: 'void fill(char*& out) { out = new char[4]; }\nint main() { char* text = nullptr; fill(text); std::unique_ptr<char> owner(text); }' },
  { name: 'a list of values stays', gives: 'std::unique_ptr<int[]> p(new int[2]{1, 2});', refuses: /make_unique/, code: 'int main() { std::unique_ptr<int> p(new int[2]{1, 2}); }' },
  { name: 'an owner that is passed on keeps its type', refuses: /./, code: 'void take(std::unique_ptr<int>) {}\nint main() { std::unique_ptr<int> p(new int[2]); take(std::move(p)); }' },
]);

fixesOf('scalar-as-array', [
  { name: 'make_unique', standard: 14, gives: 'std::unique_ptr<int[]> p = std::make_unique<int[]>(n);',
    code: 'void f(int n) { std::unique_ptr<int> p = std::make_unique<int>(n); for (int i = 0; i < n; ++i) p.get()[i] = i; }\nint main() { f(9); }' },
  { name: 'make_shared before C++20', gives: 'default_delete<int[]>', code: SHARED_SCALAR },
  { name: 'make_shared in C++20', standard: 20, gives: 'std::make_shared<int[]>(n)', code: SHARED_SCALAR },
  { name: 'the delete of an alias follows', gives: 'delete[] q;', code: 'void f(int n) { int* p = new int(n); int* q = p; p[3] = 1; delete q; }\nint main() { f(9); }' },
  { name: 'a pointer that is freed elsewhere stays', refuses: /./, code: 'void drop(int* p) { delete p; }\nvoid f(int n) { int* p = new int(n); p[3] = 1; drop(p); }\nint main() { f(9); }' },
]);

fixesOf('double-free', [
  { name: 'the second goes, with its test, and its comment stays', gives: '    delete p;\n    // again\n}', code: `int main() {
    int* p = new int;
    delete p;
    if (p) delete p; // again
}` },
  { name: 'a member that a method frees is set to null', gives: 'delete[] data_; data_ = nullptr;', code: `class Sink {
public:
    Sink() : data_(new char[4]) {}
    Sink(const Sink&) = delete;
    ~Sink() { close(); }
    void close() { delete[] data_; }
private:
    char* data_;
};
int main() { Sink sink; sink.close(); }` },
  { name: 'the first stays where an exit lies between', gives: 'p = nullptr;', code: `void f(bool a, bool b) {
    int* p = new int;
    if (a) delete p;
    if (a && b) return;
    delete p;
}
int main() { f(true, true); f(false, false); f(true, false); }` },
]);

fixesOf('double-owner', [
  { name: 'a cast is kept', standard: 11, gives: 'd(std::static_pointer_cast<D>(b));', code: `struct B { virtual ~B() {} }; struct D : B {};
int main() { std::shared_ptr<B> b = std::make_shared<D>(); std::shared_ptr<D> d(static_cast<D*>(b.get())); }` },
  { name: 'a unique owner is moved', gives: 'b(std::move(a));', code: 'int main() { auto a = std::make_unique<int>(1); std::unique_ptr<int> b(a.get()); }' },
  { name: 'a unique owner that is still used is observed', gives: 'int* b = a.get();', refuses: /Move/,
    code: 'int main() { auto a = std::make_unique<int>(0); std::unique_ptr<int> b(a.get()); return *a + *b; }' },
  { name: 'an emplaced element', gives: 'v.emplace_back(p);', code: 'int main() { auto p = std::make_shared<int>(1); std::vector<std::shared_ptr<int>> v; v.emplace_back(p.get()); }' },
  { name: 'a delete after adoption', gives: 'owner(p); }', code: 'int main() { int* p = new int; std::unique_ptr<int> owner(p); delete p; }' },
]);

fixesOf('invalid-free', [
  { name: 'a literal', gives: 'std::puts(p); }', code: 'int main() { const char* p = "x"; std::puts(p); delete[] p; }' },
  { name: 'an owner of a local', gives: 'int* p = &n; std::printf("%p", (void*)p);', code: 'int main() { int n = 1; std::unique_ptr<int> p(&n); std::printf("%p", (void*)p.get()); }' },
]);

const BUFFER = 'class Buffer {\npublic:\n    explicit Buffer(int n) : size_(n), data_(new int[n]()) {}\n    ~Buffer() { delete[] data_; }\nprivate:\n    int size_;\n    int* data_;\n};\n';

fixesOf('shallow-copy', [
  { name: 'copies are deleted where none is made', hasBug: false, standard: 11, gives: '    Buffer(const Buffer&) = delete;\n    Buffer& operator=(const Buffer&) = delete;\nprivate:',
    code: `${BUFFER}int main() { Buffer b(2); }` },
  { name: 'the default constructor survives', hasBug: false, gives: 'Cell() = default;',
    code: 'class Cell { int* p = nullptr; public: void set() { if (!p) p = new int; } ~Cell() { delete p; } };\nint main() { Cell c; c.set(); }' },
  { name: 'a returned local needs its copy', hasBug: false, refuses: /Forbid/, code: `${BUFFER}Buffer make() { Buffer b(2); return b; }\nint main() { make(); }` },
  { name: 'C++14 needs the copy that it elides', hasBug: false, standard: 14, refuses: /Forbid/, code: `${BUFFER}int main() { Buffer b = Buffer(2); }` },
  { name: 'a real copy becomes a deep one', standard: 11, gives: 'std::copy_n(other.data_, other.size_, data_);', code: `${BUFFER}int main() { Buffer a(2); Buffer b = a; a = b; }` },
]);

fixesOf('non-virtual-destructor', [
  { name: 'a class with no public part', standard: 11, gives: 'public:\n    virtual ~B() = default;\n};', code: 'class B {\n    int b;\n};\nstruct D : B { std::vector<int> d{1}; };\nint main() { B* b = new D; delete b; }' },
  { name: 'an aggregate that is filled from a list stays', refuses: /./, code: 'struct B { int b; };\nstruct D : B { long d[4]; };\nint main() { B one{1}; B* b = new D; delete b; }' },
  { name: 'a base that is moved keeps its move', refuses: /./, code: `struct B { std::unique_ptr<int> p; virtual void f() {} };
struct D : B { long d[4]; };
int main() { B one; B two = std::move(one); B* b = new D; delete b; }` },
]);

fixesOf('use-after-free', [
  { name: 'the next node is saved in a while loop', standard: 11, gives: 'auto* nNext = n->next;\n        delete n;\n        n = nNext;', code: `struct N { N* next; };
void drop(N* n) {
    while (n) {
        delete n;
        n = n->next;
    }
}
int main() { drop(new N{new N{nullptr}}); }` },
  { name: 'a callee frees the node in a branch', gives: 'auto* nNext = n->next; if (n->dead) drop(1, n); n = nNext;', code: `struct N { bool dead; N* next; };
void drop(int, N* n) { delete n; }
void sweep(N* head) { for (N* n = head; n; n = n->next) { if (n->dead) drop(1, n); } }
int main() { sweep(new N{true, new N{true, nullptr}}); }` },
  { name: 'a release is not moved past an exit', refuses: /^Free/, code: 'int f(int n) { int* p = new int(1); delete p; if (n) return 0; return *p; }\nint main() { f(1); f(0); }' },
]);

fixesOf('dangling-pointer', [
  { name: 'a temporary smart pointer', gives: 'auto pOwner = std::make_unique<int>(0);', code: 'int main() { int* p = std::make_unique<int>(0).get(); return *p; }' },
  { name: 'a default capture', gives: '[&, n]', code: 'std::function<int()> f() { int n = 0; return [&] { return n; }; }\nint main() { return f()(); }' },
]);

fixesOf('invalidated-reference', [
  { name: 'an if with no else', standard: 11, gives: 'if (*it == 2) it = v.erase(it);\n        else ++it;', code: `int main() {
    std::list<int> v{1, 2, 2, 3};
    for (auto it = v.begin(); it != v.end(); ++it) {
        if (*it == 2) v.erase(it);
    }
}` },
  { name: 'a while loop that steps at its end', gives: '} else {\n            ++it;\n        }\n    }', code: `int main() {
    std::list<std::pair<int, int>> m{{1, 1}, {2, 2}};
    auto it = m.begin();
    while (it != m.end()) {
        if (it->first == 1) {
            m.erase(it);
        }
        ++it;
    }
}` },
  { name: 'statements follow the choice', gives: 'if (*it == 2) it = v.erase(it); else ++it; ++seen;',
    code: 'int main() { std::list<int> v{1, 2, 3}; int seen = 0; for (auto it = v.begin(); it != v.end(); ++it) { if (*it == 2) v.erase(it); ++seen; } return seen - 3; }' },
  { name: 'a continue relies on the step', refuses: /./, code: `int main() {
    std::list<int> v{1, 2, 3};
    for (auto it = v.begin(); it != v.end(); it++) { if (*it == 1) continue; if (*it == 2) v.erase(it); }
}` },
]);

fixesOf('wild-pointer', [
  { name: 'one declarator of several', standard: 11, gives: 'int *a = nullptr, *b = new int;', code: 'int main() { int *a, *b = new int; delete b; delete a; }' },
  { name: 'a goto that starts after it', gives: 'int* p = nullptr;', code: 'void f(int n) { int* p; if (n) goto end; p = new int; end: delete p; }\nint main() { f(1); }' },
  { name: 'an initialiser that a goto would cross', refuses: /./, code: 'void f(int n) { if (n) goto end; int* p; delete p; end:; }\nint main() { f(0); }' },
]);

fixesOf('bad-shared-from-this', [
  { name: 'an explicit private base', standard: 11, gives: 'struct S : public std::enable', code: `struct S : private std::enable_shared_from_this<S> { std::shared_ptr<S> me() { return shared_from_this(); } };
int main() { std::make_shared<S>()->me(); }` },
  { name: 'an object from new', gives: 'auto s = std::make_shared<S>(); s->me(); }', code: `struct S : std::enable_shared_from_this<S> { void me() { auto self = shared_from_this(); } };
int main() { S* s = new S; s->me(); delete s; }` },
]);
