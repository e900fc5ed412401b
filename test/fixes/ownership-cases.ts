/** Correct programs with raw owners. Each defines `run()`; the prelude is in ownership-suite.ts. */

/** A name, the code, and fragments that it must hold once every safe fix has been applied. */
type Rewritten = [name: string, code: string, ...fragments: string[]];
/** A name, and code that no fix may touch. */
type Refused = [name: string, code: string];

export const LOCALS: Rewritten[] = [
  ['a macro deletes it', '#define DISCARD(x) if (x) { delete x; x = 0; }\nvoid run() { Probe* p = new Probe(1); DISCARD(p); say(2); }', '(1); p.reset(); say(2);'],
  ['a const pointer', 'void run() { Probe* const p = new Probe(1); show(p); delete p; }', 'const auto p = std::make_unique<Probe>(1); show(p.get()); }'],
  ['comments on freeing go with the delete', `void run() {
    Probe* p = new Probe(1);
    show(p);

    // Free the probe
    delete p;  // no leak
}`, 'show(p.get());\n}'],
  ['a null test of new', `void run() {
    Plain* p = new Plain();
    if (p == NULL) {
        say(-1);
        return;
    }
    say(p->x);
    delete p;
}`, 'std::make_unique<Plain>();\n    say(p->x);\n}'],
  ['a delete before a throw, and before a result that it cannot change', `struct Code { static Code ok() { return Code(); } int n = 0; };
Code check(int n) { Probe* p = new Probe(n); Code code; if (n < 0) { delete p; throw Code(); } if (n == 0) { delete p; return Code::ok(); } delete p; return code; }
void run() { say(check(0).n + check(1).n); }`, '{ throw Code(); }', '{ return Code::ok(); } return code; }'],
  ['a destructor that only frees', `class Text { char* c_; public: Text() : c_(new char[2]) {} Text(const Text&) = delete; void operator=(const Text&) = delete; ~Text() { delete[] c_; } };
void run() { Text* t = new Text; delete t; say(1); }`, 'std::make_unique<Text>(); say(1); }'],
  ['a handler that only freed', `void run() {
    Probe* p = new Probe(1);
    try {
        show(p);
    } catch (...) {
        delete p;
        throw;
    }
    delete p;
}`, '(1);\n    show(p.get());\n}'],
  ['a large array stays unset in bulk', 'const int kSize = 1 << 20;\nvoid run() { char* p = new char[kSize]; p[0] = 1; say(p[0]); delete[] p; }', 'std::unique_ptr<char[]> p(new char[kSize]);'],
  ['a large struct stays unset in bulk', 'struct Frame { int cells[200][200]; };\nvoid run() { Frame* p = new Frame; p->cells[0][0] = 1; delete p; }', 'std::unique_ptr<Frame> p(new Frame);'],
  ['several returns', `int f(int n) {
    Probe* p = new Probe(n);
    if (n < 0) {
        delete p;
        return -1;
    }
    int id = p->id;
    delete p;
    return id;
}
void run() { say(f(-1)); say(f(2)); }`, 'auto p = std::make_unique<Probe>(n);\n    if (n < 0) {\n        return -1;\n    }\n    int id = p->id;\n    return id;'],
  ['output after the delete', 'void run() { Probe* p = new Probe(1); delete p; say(2); }', 'p.reset(); say(2);'],
  ['a later local with a destructor', 'void run() { Probe* p = new Probe(1); Probe later(2); delete p; }', 'p.reset();'],
  ['a result that the destructor changes', `struct Tick { int* n; explicit Tick(int* c) : n(c) {} ~Tick() { ++*n; } };
int f() { int count = 0; Tick* t = new Tick(&count); delete t; return count; }
void run() { say(f()); }`, 't.reset(); return count;'],
  ['a result bound to a reference member', `struct Tick { int& n; explicit Tick(int& c) : n(c) {} ~Tick() { ++n; } };
int f() { int count = 0; Tick* t = new Tick(count); delete t; return count; }
void run() { say(f()); }`, 't.reset(); return count;'],
  ['a later local that the destructor reads', `struct Echo { const std::string* s = nullptr; ~Echo() { std::puts(s->c_str()); } };
void run() { Echo* e = new Echo; std::string text(40, 'x'); e->s = &text; delete e; }`, 'e.reset();'],
  ['deletes in the order of declaration', 'void run() { Probe* a = new Probe(1); Probe* b = new Probe(2); delete a; delete b; }', 'a.reset();'],
  ['deletes in reverse order', 'void run() {\n    Probe* a = new Probe(1);\n    Probe* b = new Probe(2);\n    delete b;\n    delete a;\n}', 'make_unique<Probe>(2);\n}'],
  ['array uses', `void run() {
    int* v = new int[4];
    std::memset(v, 0, 4 * sizeof *v);
    *v = 3;
    *(v + 1) = v[0] + 1;
    const int* end = v + 4;
    say(static_cast<int>(end - v) + v[1]);
    delete[] v;
}`, 'memset(v.get(), 0, 4 * sizeof v[0]);', 'v[0] = 3;', 'v[1] = v[0] + 1;', 'end - v.get()'],
  ['a star with no space before it', 'int f() { int* v = new int[1](); if (v[0]) say(1); else*v = 2; say(sizeof*v); delete[] v; return 0; } void run() { f(); }',
    'else v[0] = 2; say(sizeof v[0]);'],
  ['an arrow on an array', 'void run() { Probe* v = new Probe[2]; say(v->id); delete[] v; }', 'say(v[0].id);'],
  ['null tests and a late allocation', `void f(bool wanted) {
    Probe* p = NULL;
    if (wanted) p = new Probe(1);
    bool has = p;
    if (p != NULL && has) show(p);
    if (p) {
        delete p;
        p = NULL;
    }
    say(!p);
}
void run() { f(true); f(false); }`, 'std::unique_ptr<Probe> p;', 'bool has = p.get();', 'p != nullptr && has', 'show(p.get());\n    p.reset();\n    say(!p);'],
  ['a guard that would be left empty', 'void run() {\n    Plain* p = new Plain;\n    say(p->x);\n    if (p != 0)\n        delete p;\n}', 'say(p->x);\n}'],
  ['reassignment in a loop', 'void run() { Probe* p = new Probe(0); for (int i = 1; i < 3; ++i) { delete p; p = new Probe(i); } delete p; }',
    '{ p.reset(); p = std::make_unique<Probe>(i); }'],
  ['a loop left by continue', 'void run() { for (int i = 0; i < 3; ++i) { Probe* p = new Probe(i); if (i == 1) { delete p; continue; } show(p); delete p; } }',
    '{ continue; } show(p.get()); }'],
  ['handing over to a container', `std::vector<Probe*> all;
void add(int n) { Probe* p = new Probe(n); if (n < 0) { delete p; return; } all.push_back(p); }
void run() { add(-1); add(1); delete all[0]; }`, 'all.push_back(p.release());'],
  ['handing over to a smart pointer', `std::unique_ptr<Probe> kept;
void add(int n) { Probe* p = new Probe(n); if (n < 0) { delete p; return; } kept.reset(p); }
void run() { add(-1); add(1); kept.reset(); }`, 'kept = std::move(p);'],
  ['returning it', `Probe* open(int n) { Probe* p = new Probe(n); if (n < 0) { delete p; return nullptr; } return p; }
void run() { delete open(-1); delete open(1); }`, 'return p.release();'],
  ['several declarators', 'void run() {\n    Probe *a = nullptr, *b = new Probe(1), c(2);\n    a = b;\n    show(a);\n    delete b;\n}',
    'Probe *a = nullptr;\n    auto b = std::make_unique<Probe>(1);\n    Probe c(2);'],
  ['a base pointer', 'void run() { Shape* s = new Square(2); say(s->area()); delete s; }', 'std::unique_ptr<Shape> s = std::make_unique<Square>(2);'],
  ['a pointer to const', `void which(Probe*) { say(1); } void which(const Probe*) { say(2); }
void run() { const Probe* const p = new Probe(1); which(p); delete p; }`, 'std::unique_ptr<const Probe> p = '],
  ['a pointer behind an alias', 'typedef Probe* Handle; void run() { Handle h = new Probe(1); show(h); delete h; }', 'auto h = std::make_unique<Probe>(1);'],
  ['a private constructor', `class Permit { explicit Permit(int) {} public: static void trial() { Permit* p = new Permit(0); delete p; } };
void run() { Permit::trial(); }`, 'std::unique_ptr<Permit> p(new Permit(0));'],
  ['an aggregate', 'void run() { Plain* p = new Plain{3}; say(p->x); delete p; }', 'std::unique_ptr<Plain> p(new Plain{3});'],
  ['an array with values', 'void run() { int* v = new int[3]{1, 2}; say(v[1]); delete[] v; }', 'std::unique_ptr<int[]> v(new int[3]{1, 2});'],
  ['zero as a pointer argument', 'struct Link { explicit Link(Link*) {} }; void run() { Link* l = new Link(0); delete l; }', 'l(new Link(0));'],
  ['nothrow', 'void run() { Probe* p = new (std::nothrow) Probe(1); if (!p) return; show(p); delete p; }', 'p(new (std::nothrow) Probe(1));'],
  ['a choice of allocations', 'void f(bool b) { Probe* p = b ? new Probe(1) : nullptr; delete p; } void run() { f(true); }', 'p(b ? new Probe(1) : nullptr);'],
  ['a template and auto', 'template <class T> void look(T t) { say(t->id); } void run() { Probe* p = new Probe(1); auto q = p; look(p); show(q); delete p; }',
    'auto q = p.get(); look(p.get());'],
  ['varargs', 'void run() { char* s = new char[4]; std::strcpy(s, "abc"); std::printf("%s\\n", s); delete[] s; }', 'printf("%s\\n", s.get());'],
  ['an assertion', `#define CHECK_EQ(a, b) if ((a) != (b)) say(-1)
int idOf(Probe* p) { return p->id; }
void run() { Probe* p = new Probe(1); CHECK_EQ(idOf(p), p->id); delete p; }`, 'CHECK_EQ(idOf(p.get()), p->id);'],
  ['capture by reference', 'void run() { Plain* p = new Plain; auto f = [&] { return p->x; }; say(f()); delete p; }', 'auto p = std::make_unique<Plain>();'],
  ['clean-up by goto', 'void f(int n) { Probe* p = new Probe(n); if (n) goto done; show(p); done: delete p; say(9); } void run() { f(0); f(1); }', 'done: p.reset();'],
  ['clean-up in a handler', `void risky(int n) { if (n) throw n; }
void f(int n) { Probe* p = new Probe(n); try { risky(n); } catch (int) { delete p; say(7); return; } delete p; }
void run() { f(0); f(1); }`, '{ p.reset(); say(7); return; }'],
  ['the same condition twice', 'void f(bool b) { Probe* p = nullptr; if (b) p = new Probe(1); say(2); if (b) delete p; } void run() { f(true); f(false); }',
    'std::unique_ptr<Probe> p;'],
  ['a comment on the delete', 'void run() {\n    Probe* p = new Probe(1);\n    delete p;  // closes it\n}', 'p.reset();  // closes it'],
  ['a comment in a column', 'void run() {\n    Probe* p = new Probe(1);                // first\n    delete p;\n}',
    '    auto p = std::make_unique<Probe>(1);    // first'],
  ['aligned arguments', `struct Pair { Pair(int, int) {} };
void run() {
    Pair* p = new Pair(1,
                       2);
    delete p;
}`, `    auto p = std::make_unique<Pair>(1,\n${' '.repeat(36)}2);`],
  ['a member template in a template', `struct Cell { explicit Cell(int) {} template <int N> int get() { return N; } };
template <class T> void f(T t) { Cell* c = new Cell(t); say(c->get<2>()); delete c; }
void run() { f(1); }`, 'c->get<2>());'],
  ['a shadowed name', 'void run() { Probe* p = new Probe(1); { Probe other(2); Probe* p = &other; show(p); } show(p); delete p; }', 'show(p); } show(p.get());'],
];

export const FACTORIES: Rewritten[] = [
  ['a file-local factory', `static Probe* make(int n) { if (n < 0) return NULL; return new Probe(n); }
void run() { Probe* p = make(1); show(p); delete p; std::unique_ptr<Probe> q; q.reset(make(2)); }`,
  'static std::unique_ptr<Probe> make(int n) { if (n < 0) return nullptr; return std::make_unique<Probe>(n); }', 'q = make(2);'],
  ['a factory with a local', `static Probe* make(int n);
void run() { std::shared_ptr<Probe> p(make(1)); }
static Probe* make(int n) { Probe* p = new Probe(n); p->id++; return p; }`, 'static std::unique_ptr<Probe> make(int n);', 'p->id++; return p;'],
  ['a factory whose address is taken', `static Probe* make() { return new Probe(1); }
void run() { Probe* (*f)() = make; delete f(); Probe* p = make(); delete p; }`, 'static Probe* make()', 'std::unique_ptr<Probe> p(make());'],
];

export const MEMBERS: Rewritten[] = [
  ['a public member of a class in a source file', 'struct Box { Probe* p = nullptr; Box() { p = new Probe(1); } ~Box() { delete p; } };\nvoid run() { Box box; show(box.p); }', 'std::unique_ptr<Probe> p;', 'show(box.p.get())'],
  ['a const pointer member', 'class Box { Probe* const p_; public: Box() : p_(new Probe(1)) {} ~Box() { delete p_; } };\nvoid run() { Box box; }', 'const std::unique_ptr<Probe> p_;'],
  ['members freed in reverse order', `class Bike {
public:
    Bike() : a_(new Probe(1)), b_(new Probe(2)) {}
    ~Bike() {
        delete b_;
        delete a_;
    }
    Probe* a() const { return a_; }
private:
    Probe* a_;
    Probe* b_;
};
void run() { Bike bike; show(bike.a()); }`, '~Bike() = default;', 'return a_.get();', 'a_(std::make_unique<Probe>(1))'],
  ['members freed in order', `class Two { public: Two() : a_(new Probe(1)), b_(new Probe(2)) {} ~Two() { delete a_; delete b_; } private: Probe *a_, *b_; };
void run() { Two two; }`, 'a_.reset();', 'std::unique_ptr<Probe> b_;'],
  ['a later member with a destructor', `class Two { public: Two() : a_(new Probe(1)) {} ~Two() { delete a_; } private: Probe* a_; Probe b_; };
void run() { Two two; }`, '~Two() { a_.reset(); }'],
  ['a setter and a lazy getter', `class Slot {
public:
    ~Slot() { if (p_) delete p_; }
    void set(int n) { delete p_; p_ = new Probe(n); }
    Probe& get() { if (!p_) p_ = new Probe(0); return *this->p_; }
private:
    Probe* p_ = nullptr;
};
void run() { Slot s; say(s.get().id); s.set(2); }`, 'p_.reset(); p_ = std::make_unique<Probe>(n);', 'std::unique_ptr<Probe> p_;', '~Slot() = default;'],
  ['written copies', `class Buffer {
public:
    explicit Buffer(int n) : n_(n), v_(new int[n]()) {}
    Buffer(const Buffer& o) : n_(o.n_), v_(new int[o.n_]) { std::copy(o.v_, o.v_ + n_, v_); }
    Buffer& operator=(const Buffer& o) { int* fresh = new int[o.n_]; std::copy(o.v_, o.v_ + o.n_, fresh); delete[] v_; v_ = fresh; n_ = o.n_; return *this; }
    ~Buffer() { delete[] v_; }
    int first() const { return *v_; }
private:
    int n_;
    int* v_;
};
void run() { Buffer a(2); Buffer b = a; a = b; say(a.first()); }`, 'std::copy(o.v_.get(), o.v_.get() + n_, v_.get());', 'fresh.get()); v_ = std::move(fresh);', 'return v_[0];'],
  ['a container of quiet objects', `class Bag {
public:
    ~Bag() {
        for (size_t i = 0; i < items_.size(); ++i) {
            delete items_[i];
        }
        items_.clear();
    }
    void add() { items_.push_back(new Plain); }
    void drop() { delete items_.back(); items_.pop_back(); }
    int sum() const { int s = 0; for (std::vector<Plain*>::const_iterator it = items_.begin(); it != items_.end(); ++it) s += (*it)->x; return s; }
    Plain* at(int i) { return items_[i]; }
private:
    std::vector<Plain*> items_;
};
void run() { Bag b; b.add(); b.add(); b.drop(); say(b.sum() + b.at(0)->x); }`,
  '~Bag() = default;', 'std::vector<std::unique_ptr<Plain>> items_;', 'for (auto it = ', '{ items_.pop_back(); }', 'return items_[i].get();'],
  ['a local container of noisy objects', `void run() {
    std::list<Probe*> all;
    for (int i = 0; i < 3; ++i) all.push_back(new Probe(i));
    for (Probe* p : all) show(p);
    for (Probe* p : all) delete p;
    say(9);
}`, 'for (const auto& p : all) show(p.get());', 'for (auto& p : all) p.reset();'],
];

export const REFUSED: Refused[] = [
  ['its address is taken', 'void renew(Probe** p) { delete *p; *p = new Probe(2); } void run() { Probe* p = new Probe(1); renew(&p); delete p; }'],
  ['it is passed by reference', 'void peek(Probe*& p) { show(p); } void run() { Probe* p = new Probe(1); peek(p); delete p; }'],
  ['a template takes it by reference', 'template <class T> void peek(T& t) { say(t->id); } void run() { Probe* p = new Probe(1); peek(p); delete p; }'],
  ['a reference is bound to it', 'void run() { Probe* p = new Probe(1); auto& r = p; show(r); delete p; }'],
  ['it is swapped', 'void run() { Probe* a = new Probe(1); Probe* b = new Probe(2); std::swap(a, b); delete a; delete b; }'],
  ['it is advanced', 'void run() { int* v = new int[2](); ++v; --v; delete[] v; }'],
  ['a lambda copies it', 'void run() { Probe* p = new Probe(1); [=] { show(p); }(); delete p; }'],
  ['a lambda deletes it', 'void run() { Probe* p = new Probe(1); [&] { delete p; }(); }'],
  ['decltype names it', 'void run() { Probe* p = new Probe(1); std::vector<decltype(p)> seen(1); delete p; }'],
  ['sizeof measures it', 'void run() { char* p = new char[2]; say(sizeof p); delete[] p; }'],
  ['a macro hides a use', '#define SHOW() show(p)\nvoid run() { Probe* p = new Probe(1); SHOW(); delete p; }'],
  ['a macro does more than delete it', '#define DROP(x) do { say(x->id); delete x; } while (0)\nvoid run() { Probe* p = new Probe(1); DROP(p); }'],
  ['a macro that deletes it has another definition', '#ifdef POOLED\n#define DROP(x) recycle(x)\n#else\n#define DROP(x) delete x\n#endif\nvoid run() { Probe* p = new Probe(1); DROP(p); }'],
  ['a macro drops its argument', '#define TRACE(x)\nvoid run() { Probe* p = new Probe(1); TRACE(show(p)); delete p; }'],
  ['a macro of another build uses it', `#ifdef VERBOSE\n#define TRACE() show(p)\n#else\n#define TRACE()\n#endif
void run() { Probe* p = new Probe(1); TRACE(); delete p; }`],
  ['an assertion drops one of its arguments', '#define CHECK_THAT(a, b) say(a)\nvoid run() { Probe* p = new Probe(1); CHECK_THAT(p->id, show(p)); delete p; }'],
  ['its initialiser names it', 'void run() { char* p = new char[4 * sizeof *p]; delete[] p; }'],
  ['the function is constexpr', 'constexpr int f() { int* p = new int(1); int n = *p; delete p; return n; }'],
  ['an inactive region uses it', 'void run() {\nProbe* p = new Probe(1);\n#ifdef VERBOSE\nshow(p);\n#endif\ndelete p;\n}'],
  ['an unknown function takes it', 'void run() { char* p = new char[2](); vendor_refill(p); delete[] p; }'],
  ['its stale value is tested', 'void run() { Probe* p = new Probe(1); delete p; say(p != nullptr); }'],
  ['it does not always own', 'void f(Probe* given) { Probe* p = given; if (!given) p = new Probe(1); show(p); if (!given) delete p; }'],
  ['a callee keeps it on success', `std::vector<Probe*> all; bool offer(Probe* p) { if (p->id) return false; all.push_back(p); return true; }
void f(int n) { Probe* p = new Probe(n); if (!offer(p)) delete p; }`],
  ['it is used while it is handed over', 'std::map<int, Probe*> all; void f(int n) { Probe* p = new Probe(n); if (n) { delete p; return; } all[p->id] = p; }'],
  ['it is used after it is handed over', 'Probe* kept; void f(int n) { Probe* p = new Probe(n); if (n) { delete p; return; } kept = p; show(p); }'],
  ['an alias frees it', 'void f(int n) { Probe* p = new Probe(n); Probe* q = p; if (n) { delete p; return; } delete q; }'],
  ['it registers itself', `struct Self; std::vector<Self*> all; struct Self { explicit Self(bool b) { if (b) all.push_back(this); } };
void f(bool b) { Self* s = new Self(b); if (!b) delete s; }`],
  ['a goto passes its declaration', 'void f(int n) { if (n) goto end; Probe* p; p = new Probe(1); delete p; end: say(1); }'],
  ['a case passes its declaration', 'void f(int n) { switch (n) { case 1: Probe* p; p = new Probe(1); delete p; break; default: break; } }'],
  ['its destructor is private', 'class Vault { ~Vault() {} friend void f(); }; void f() { Vault* v = new Vault; delete v; }'],
  ['the result is borrowed', 'std::vector<Probe*> all; Probe* last() { return all.back(); } void f() { Probe* p = last(); all.pop_back(); delete p; }'],
  ['a public member is set from outside', 'struct Box { Probe* p = nullptr; Box() { p = new Probe(1); } ~Box() { delete p; } };\nvoid run() { Box box; Probe* old = box.p; box.p = new Probe(2); delete old; }'],
  ['a public member is filled from a list', 'struct Box { Probe* p; ~Box() { delete p; } void renew() { delete p; p = new Probe(2); } };\nvoid run() { Box box{new Probe(1)}; }'],
  ['a member owned under a flag', `class Box { Probe* p_; bool owns_; public: Box() : p_(new Probe(1)), owns_(true) {} ~Box() { if (owns_) delete p_; }
Probe* take() { owns_ = false; return p_; } };`],
  ['a member that is given away', `class Box { Probe* p_; public: Box() : p_(new Probe(1)) {} ~Box() { delete p_; }
Probe* take() { Probe* p = p_; p_ = nullptr; return p; } };`],
  ['a class that is returned by value', `class Box { Probe* p_; public: Box() : p_(new Probe(1)) {} ~Box() { delete p_; } };
Box make() { return Box(); }`],
  ['a class that a vector holds', `class Box { Probe* p_; public: Box() : p_(new Probe(1)) {} ~Box() { delete p_; } };
struct Shelf { Box box; }; void f() { std::vector<Shelf> all; all.reserve(1); all.emplace_back(); }`],
  ['a member whose object looks back', `class Box; struct Lid { Box* box; explicit Lid(Box* b) : box(b) {} ~Lid(); };
class Box { Lid* lid_; public: Box() : lid_(new Lid(this)) {} ~Box() { delete lid_; } bool has() const { return lid_ != nullptr; } };
Lid::~Lid() { say(box->has()); }`],
  ['a method that is out of view', 'class Box { Probe* p_; public: Box() : p_(new Probe(1)) {} ~Box() { delete p_; } void elsewhere(); };'],
  ['a friend that takes its address', `class Box { Probe* p_; friend Probe** slot(Box&); public: Box() : p_(new Probe(1)) {} ~Box() { delete p_; } };
Probe** slot(Box& b) { return &b.p_; }`],
  ['a container that is copied', 'void f() { std::vector<Probe*> a; a.push_back(new Probe(1)); std::vector<Probe*> b = a; for (Probe* p : a) delete p; }'],
  ['a container that is searched', `void f(Probe* x) { std::vector<Probe*> a; a.push_back(new Probe(1)); say(std::count(a.begin(), a.end(), x));
for (Probe* p : a) delete p; }`],
  ['a container that also observes', `void f(Probe* x) { std::vector<Probe*> a; a.push_back(x); a.push_back(new Probe(1));
for (size_t i = 1; i < a.size(); ++i) delete a[i]; }`],
];
