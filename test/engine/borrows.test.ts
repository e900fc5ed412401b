// Borrows that travel inside objects, containers, closures and library helpers.
import { describe, test } from 'vitest';
import { check } from '../check';

const each = (cases, options) => test.each(Object.entries(cases))('%s', (_, source) => check(source, options));

describe('views and temporaries', () => each({
  'strings that the library returns': `char a(std::ostringstream& s) { const char* p = s.str().c_str(); return *p; } // expect: dangling-pointer
    char b(const std::filesystem::path& f) { const char* p = f.filename().c_str(); return *p; } // expect: dangling-pointer
    char c(const std::filesystem::path& f) { const char* p = (f / "x").string().c_str(); return *p; } // expect: dangling-pointer
    char d(const std::string& s) { std::string_view v = s.substr(1); return v[0]; } // expect: dangling-pointer
    bool e(int n) { std::string_view v = std::to_string(n); return v == "1"; } // expect: dangling-pointer
    char f(const QString& s) { const char* p = qPrintable(s); return *p; } // expect: dangling-pointer
    char g(const QString& s) { const char* p = s.toLatin1(); return *p; } // expect: dangling-pointer
    void h(std::ostringstream& s, const std::filesystem::path& f) { puts(s.str().c_str()); const char* p = f.c_str(); puts(p); }`,
  'a view is made from a pointer and a length': `std::string_view a() { char text[8] = "abc"; return {text, 3}; } // expect: dangling-pointer
    std::string_view b() { std::string s = "abc"; return std::string_view(s.data(), 2).substr(1); } // expect: dangling-pointer
    std::span<int> c() { std::vector<int> v(3); return v; } // expect: dangling-pointer
    std::string_view d(std::string_view text) { return text.substr(1); }
    std::string e() { std::string s = "abc"; std::string_view v = s; return std::string(v.substr(1)); }
    size_t f() { std::string_view v; { std::string s = "abc"; v = s; } return v.size(); }`,
  'a Qt value may share its bytes': `QByteArray name();
    const char* a() { return name().constData(); }
    const char* b(const QString& s) { QByteArray bytes = s.toUtf8(); return bytes.constData(); } // expect: dangling-pointer`,
  'a parameter that is an object of its own': `const char* a(std::string s) { return s.c_str(); } // expect: dangling-pointer
    int* b(std::unique_ptr<int> p) { return p.get(); } // expect: dangling-pointer
    struct Holder { std::string_view text; void set(std::string s) { text = s; } }; // expect: dangling-pointer
    int* c(std::unique_ptr<int> p, std::vector<std::unique_ptr<int>>& all) { int* q = p.get(); all.push_back(std::move(p)); return q; }
    int* d(std::shared_ptr<int> p) { return p.get(); }
    int* e(std::vector<int> v, std::vector<int>& out) { int* p = v.data(); out = std::move(v); return p; }
    int* f(std::unique_ptr<int> p) { return p.release(); }
    std::string g(std::string s) { return s; }
    struct Ref { int* p; }; int* h(Ref r) { return r.p; }`,
}));

describe('holders', () => each({
  optional: `char a(std::optional<std::string>& o) { const char* p = o->c_str(); o.reset(); return *p; } // expect: dangling-pointer
    size_t b(std::optional<std::string>& o) { auto& s = *o; o = std::nullopt; return s.size(); } // expect: dangling-pointer
    size_t c(std::optional<std::string>& o) { auto& s = o.value(); o = "new"; return s.size(); }
    std::optional<std::string> find();
    size_t d() { const std::string& s = *find(); return s.size(); } // expect: dangling-pointer
    size_t e() { const std::string& s = find().value_or("x"); return s.size(); }
    std::optional<std::string_view> f() { std::string s = "abc"; return s; } // expect: dangling-pointer
    void g(bool c) { std::optional<int*> o; if (c) o = new int; if (o) delete *o; }
    void h() { std::optional<int*> o = new int; if (o) delete *o; }`,
  'variant and any': `using V = std::variant<int, std::string>;
    size_t a(V& v) { auto* s = std::get_if<std::string>(&v); v = 1; return s->size(); } // expect: dangling-pointer
    size_t b(V& v, const std::string& t) { auto& s = std::get<1>(v); v = t; return s.size(); }
    size_t c(V& v) { auto& s = std::get<std::string>(v); v.emplace<int>(1); return s.size(); } // expect: dangling-pointer
    size_t d(std::any& x) { auto& s = std::any_cast<std::string&>(x); x.reset(); return s.size(); } // expect: dangling-pointer
    size_t e(std::any& x) { const auto& s = std::any_cast<std::string>(x); x.reset(); return s.size(); }`,
  'pair, tuple and reference_wrapper': `std::pair<std::string_view, int> a() { std::string s = "abc"; return {s, 1}; } // expect: dangling-pointer
    std::tuple<int, int, const char*> b() { std::string s = "abc"; return std::make_tuple(1, 2, s.c_str()); } // expect: dangling-pointer
    std::tuple<int, std::string, int> c() { std::string s = "abc"; return std::make_tuple(1, s.c_str(), 2); }
    std::reference_wrapper<int> d() { int n = 0; return std::ref(n); } // expect: dangling-pointer
    std::tuple<int, int, std::string> row();
    char e() { const char* p = std::get<2>(row()).c_str(); return *p; } // expect: dangling-pointer
    char f() { const auto& [x, y, s] = row(); return s[0]; }
    int g(int x) { auto both = std::minmax(x + 1, 2); return both.first; } // expect: dangling-pointer
    int h(int x) { std::pair<int, int> both = std::minmax(x + 1, 2); return both.first; }
    void i() { std::tuple<int, int*, int> t{1, new int, 2}; delete std::get<1>(t); }
    int j() { std::vector<std::reference_wrapper<int>> all; { int n = 1; all.push_back(n); } return all[0].get(); } // expect: dangling-pointer`,
  'min and max': `const int& a(int x) { int y = 2; return std::min(x, y); } // expect: dangling-pointer
    int b(int x, int y) { const int& m = std::max(x, y); return m; }
    int c(int x) { int m = std::max(x, 0); return m; }
    const int& d(const int& x, const int& y) { return std::max(x, y); }
    size_t e(std::string s) { const auto& m = std::max(s + "a", s + "b"); return m.size(); } // expect: dangling-pointer`,
}));

describe('objects and containers', () => each({
  'a container of addresses': `int a() { std::vector<int*> all; for (int i = 0; i < 3; i++) { int n = i; all.push_back(&n); } return *all[0]; } // expect: dangling-pointer
    std::vector<std::string_view> b() { std::string s = "a b"; std::vector<std::string_view> words; words.push_back(s); return words; } // expect: dangling-pointer
    int f() { std::vector<int> v; std::vector<int*> all; for (int i = 0; i < 9; i++) { v.push_back(i); all.push_back(&v.back()); } return *all[0]; } // expect: invalidated-reference
    int c() { int n = 1; std::vector<int*> all; all.push_back(&n); return *all[0]; }
    struct Walker { std::vector<int*> stack; void visit() { int n; stack.push_back(&n); stack.pop_back(); } };
    void d(std::map<int, const char*>& names) { std::string s = "abc"; names[1] = s.c_str(); } // expect: dangling-pointer
    int e() { std::vector<int*> all; for (int i = 0; i < 3; i++) { int n = i; all.push_back(&n); use(*all[0]); all.clear(); } return all.size(); }`,
  'a reference member': `struct Greeter { const std::string& name; int id; Greeter(const std::string& n) : name(n) { } size_t size() const { return name.size(); } int get() const { return id; } };
    size_t a() { Greeter g("abc"); return g.size(); } // expect: dangling-pointer
    int b() { Greeter g("abc"); return g.get(); }
    size_t c() { return Greeter("abc").size(); }
    struct Pair { const std::string& name; };
    size_t d() { Pair p{std::string("abc")}; return p.name.size(); }`,
  attributes: `const std::string& pick(const std::string& a [[clang::lifetimebound]], const std::string& b);
    size_t a(const std::string& s) { const auto& r = pick(s + "x", s); return r.size(); } // expect: dangling-pointer
    size_t b(const std::string& s) { const auto& r = pick(s, s + "x"); return r.size(); }
    struct [[gsl::Owner(char)]] Text { Text(); const char* data() const; };
    struct [[gsl::Pointer(char)]] Slice { Slice(const Text& text); char first() const; };
    char c() { const char* p = Text().data(); return *p; } // expect: dangling-pointer
    char d() { Slice s = Text(); return s.first(); } // expect: dangling-pointer
    Slice e() { Text t; return Slice(t); } // expect: dangling-pointer
    char f(const Text& t) { Slice s = t; return s.first(); }
    struct Row { Row(); std::string_view name() const ABSL_ATTRIBUTE_LIFETIME_BOUND; };
    std::string_view g() { Row r; return r.name(); } // expect: dangling-pointer`,
}));

describe('closures', () => each({
  'returned or stored': `std::function<char()> a() { std::string s = "abc"; std::string_view v = s; return [v] { return v[0]; }; } // expect: dangling-pointer
    struct Bus { std::vector<std::function<int()>> all; void add() { int n = 1; all.push_back([&n] { return n; }); } }; // expect: dangling-pointer
    int b() { std::function<int()> f; { int n = 1; f = [&] { return n; }; } return f(); } // expect: dangling-pointer
    std::function<int()> c() { int n = 1; return [n] { return n; }; }
    std::function<int()> d() { int n = 1; return std::bind(twice, std::ref(n)); } // expect: dangling-pointer
    int e() { std::vector<std::function<int()>> all; for (int i = 0; i < 2; i++) { int n = i; all.push_back([&] { return n; }); } return all[0](); } // expect: dangling-pointer`,
  'of this': `struct Counter { int n = 0; std::function<int()> reader() { return [this] { return n; }; } std::function<int()> copy() { return [*this] { return n; }; } };
    int a() { auto f = Counter().reader(); return f(); } // expect: dangling-pointer
    int b() { auto f = Counter().copy(); return f(); }`,
  threads: `void a() { int n = 0; std::thread([&n] { n++; }).detach(); } // expect: dangling-pointer
    void b() { int n = 0; std::thread t(work, &n); t.detach(); } // expect: dangling-pointer
    void c() { int n = 0; std::thread t([&n] { n++; }); t.join(); }
    void d() { int n = 0; std::thread([n] { use(n); }).detach(); }
    void e(std::future<void> done) { int n = 0; std::thread([&n] { n++; }).detach(); done.wait(); }
    void f() { std::atomic<bool> done; std::thread([&] { done = true; }).detach(); while (!done) { } }
    std::future<int> g() { int n = 0; return std::async([&n] { return n; }); } // expect: dangling-pointer
    int h() { int n = 0; auto r = std::async([&n] { return n; }); return r.get(); }
    void i() { std::thread(work, new int).detach(); }`,
  'arguments run in any order': `void put(int n, std::unique_ptr<int> p);
    void lend(int n, std::unique_ptr<int>&& p);
    struct Job { Job(int n, std::unique_ptr<int> p); };
    void a(std::unique_ptr<int> p) { put(*p, std::move(p)); } // expect: empty-smart-pointer
    void b(std::unique_ptr<int> p) { lend(*p, std::move(p)); }
    void c(std::unique_ptr<int> p) { Job job{*p, std::move(p)}; }
    void d(std::unique_ptr<int> p) { post(*p, [p = std::move(p)] { }); } // expect: empty-smart-pointer`,
}));

describe('C++20', () => each({
  coroutines: `struct Task { struct promise_type; void resume(); };
    Task greet(const std::string& name) { co_await pause(); puts(name.c_str()); }
    Task keep(std::string name) { co_await pause(); puts(name.c_str()); }
    void a() { Task t = greet("abc"); t.resume(); } // expect: dangling-pointer
    void b(const std::string& s) { Task t = greet(s); t.resume(); Task u = keep("abc"); u.resume(); }
    void c(int n) { auto t = [n]() -> Task { co_await pause(); use(n); }(); t.resume(); } // expect: dangling-pointer
    void d(int n) { auto f = [n]() -> Task { co_await pause(); use(n); }; auto t = f(); t.resume(); }`,
  ranges: `auto a() { std::vector<int> v{1, 2}; return v | std::views::filter(odd); } // expect: dangling-pointer
    auto b(std::vector<int>& v) { return v | std::views::filter(odd) | std::views::reverse; }
    int c(std::vector<int>& v) { auto odds = v | std::views::filter(odd); v.push_back(1); int n = 0; for (int x : odds) n += x; return n; }
    int d(std::vector<int>& v) { auto at = std::ranges::find(v, 1); v.push_back(1); return *at; } // expect: invalidated-reference
    char e(int n) { const char* p = std::format("{}", n).c_str(); return *p; } // expect: dangling-pointer`,
}, { standard: 20 }));

test('since C++23 a range-for keeps its temporaries', () => check(`std::optional<std::vector<int>> find();
  int f() { int n = 0; for (int x : *find()) n += x; return n; }`, { standard: 23 }));
