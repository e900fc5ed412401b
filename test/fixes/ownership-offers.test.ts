// What is offered for bugs, across files, and besides the first fix.
import { describe, expect, test } from 'vitest';
import { lacksCompiler } from './compile';
import { expectSound, offersFor } from './offers';
import { hintsOn, PRELUDE } from './ownership-suite';

const COMPILE_TIMEOUT = 180_000;
const summaryOf = (fixes) => fixes.map(({ title, safety }) => `${safety}: ${title}`);
const program = (code) => ({ 'prelude.h': PRELUDE, 'main.cpp': `#include <list>\n#include <map>\n#include <vector>\n#include "prelude.h"\n${code}\n` });

describe('the choices for a local', () => {
  const array = 'void run(int n) { int* v = new int[n]; v[0] = 1; say(*v); delete[] v; }';

  test('an array says that it is zero-filled, and may be a vector', () => {
    const [fixes] = hintsOn(array);
    expect(summaryOf(fixes)).toEqual([
      "safe: Own 'v' with std::make_unique<int[]> (zero-fills the array)",
      "safe: Make 'v' a std::vector<int> (zero-fills the array)",
    ]);
    expect(fixes[1].code).toBe('void run(int n) { std::vector<int> v(n); v[0] = 1; say(v[0]); }');
  });

  test('C++20 can leave it unset, and C++11 has no make_unique', () => {
    expect(summaryOf(hintsOn(array, 20)[0])[1]).toBe("safe: Own 'v' with std::make_unique_for_overwrite<int[]>");
    expect(hintsOn(array, 11)[0][0].code).toContain('std::unique_ptr<int[]> v(new int[n]);');
  });

  test('an object may be a plain value', () => {
    const [[, value]] = hintsOn('void run() { Probe* p = new Probe(1); say(p->id + (*p).id); show(p); delete p; }');
    expect(value).toMatchObject({ safety: 'review', code: 'void run() { Probe p(1); say(p.id + p.id); show(&p); }' });
  });

  test('not when it is destroyed early', () => {
    expect(summaryOf(hintsOn('void run() { Probe* p = new Probe(1); delete p; say(2); }')[0])).toEqual(["safe: Own 'p' with std::make_unique<Probe>"]);
  });

  test('one that a global points to for a while is for review', () => {
    expect(hintsOn('Probe* current; void run() { Probe* p = new Probe(1); current = p; say(1); current = nullptr; delete p; }')[0][0].safety).toBe('review');
  });
});

test('a container that destroys its elements in its own order is for review', () => {
  const [fixes] = hintsOn('void run() { std::vector<Probe*> all; all.push_back(new Probe(1)); for (Probe* p : all) delete p; }');
  expect(summaryOf(fixes)).toEqual([
    "review: Hold std::unique_ptr<Probe> in 'all'",
    "safe: Hold std::unique_ptr<Probe> in 'all', and keep the order of destruction",
  ]);
});

test('a hand-written smart pointer gets no hint', () => {
  expect(hintsOn('class Ptr { Probe* p_; public: Ptr() : p_(new Probe) {} ~Ptr() { delete p_; } Probe* operator->() { return p_; } };')).toEqual([]);
});

const widget = (constructor, rest = '') => ({
  'widget.h': `#pragma once\nclass Widget {\npublic:\n    ${constructor}\n    ~Widget();\n    int size() const;\n${rest}private:\n    struct Impl;\n    Impl* impl_;\n};\n`,
  'widget.cpp': `#include "widget.h"\nstruct Widget::Impl { int size = 3; };\nWidget::Widget() : impl_(new Impl) {}\nWidget::~Widget() {\n    delete impl_;\n}\nint Widget::size() const { return impl_->size; }\n`,
  'main.cpp': '#include "widget.h"\nint main() { Widget w; return w.size() - 3; }\n',
});
const NO_COPIES = '    Widget(const Widget&) = delete;\n    Widget& operator=(const Widget&) = delete;\n';
const hintFixes = (files) => offersFor(files).filter(({ rule }) => rule === 'raw-owner').flatMap(({ fixes }) => fixes);

describe('a member in a header', () => {
  test('is rewritten with its implementation', () => {
    const [fix] = hintFixes(widget('Widget();', NO_COPIES));
    expect(fix.safety).toBe('safe');
    expect(fix.files['widget.h']).toMatch(/#include <memory>[^]*std::unique_ptr<Impl> impl_;/);
    expect(fix.files['widget.cpp']).toContain('impl_(std::make_unique<Impl>()) {}\nWidget::~Widget() = default;\n');
  });

  test('is for review when the class stops being copyable', () => {
    expect(hintFixes(widget('Widget();')).map(({ safety }) => safety)).toEqual(['review']);
  });

  test('stays when an inline constructor cannot see the whole type', () => {
    expect(hintFixes(widget('Widget();\n    explicit Widget(int) : impl_(nullptr) {}', NO_COPIES))).toEqual([]);
  });

  test('stays when another file returns the class by value', () => {
    expect(hintFixes({ ...widget('Widget();'), 'other.cpp': '#include "widget.h"\nWidget make() { return Widget(); }\n' })).toEqual([]);
  });
});

/** A name, the title of the first fix, and a program with one bug. */
const BUGS = [
  ['an early return', "Own 'p' with std::make_unique<Probe>", 'int f(int n) { Probe* p = new Probe(n); if (n) return 0; delete p; return 1; }\nint main() { return f(1); }'],
  ['an overwritten local', "Own 'p' with std::make_unique<Probe>", 'int main(int n, char**) { Probe* p = new Probe(1); if (n) p = new Probe(2); show(p); delete p; }'],
  ['a return before a handover', "Own 'p' with std::make_unique<Probe>",
    'Probe* kept; void f(int n) { Probe* p = new Probe(n); if (p->id) return; kept = p; }\nint main() { f(1); f(0); delete kept; }'],
  ['a callee that throws', "Own 'v' with std::make_unique<int[]> (zero-fills the array)",
    'int digit(int n) { if (n > 9) throw n; return n; }\nvoid f(int n) { int* v = new int[1]; v[0] = digit(n); delete[] v; }\nint main() { try { f(10); } catch (int) {} }'],
  ['an assignment that keeps the old array', "Make 'v_' a std::unique_ptr<int[]>", `#include <algorithm>
class Row { int* v_; public: Row() : v_(new int[2]()) {} Row(const Row&) = delete; ~Row() { delete[] v_; }
Row& operator=(const Row& o) { if (this == &o) return *this; v_ = new int[2](); std::copy(o.v_, o.v_ + 2, v_); return *this; } };
int main() { Row a, b; a = b; }`],
  ['a local list', "Hold std::unique_ptr<Probe> in 'all'", 'int main() { std::list<Probe*> all; all.push_back(new Probe(1)); for (const Probe* p : all) say(p->id); }'],
  ['a map behind an alias', "Hold std::unique_ptr<Plain> in 'all'", `typedef std::map<int, Plain*> Table;
int main(int n, char**) { Table all; all[1] = new Plain; if (n) all.clear(); for (Table::iterator it = all.begin(); it != all.end(); ++it) delete it->second; }`],
  ['a member with no destructor', "Make 'p_' a std::unique_ptr<Probe>", 'class Box { Probe* p_; public: Box() : p_(new Probe(1)) {} };\nint main() { Box box; }'],
  ['a constructor that throws', "Make 'p_' a std::unique_ptr<Probe>",
    'class Box { Probe* p_; public: explicit Box(int n) : p_(new Probe(n)) { if (n) throw n; } ~Box() { delete p_; } };\nint main() { try { Box box(1); } catch (int) {} }'],
];

describe('a leak is owned', () => {
  test.for(BUGS)('%s', ([, title, code]) => {
    const alarms = offersFor(program(code)).filter(({ isAlarm }) => isAlarm);
    expect(alarms.map(({ fixes }) => fixes[0]?.title)).toEqual([title]);
  });
});

test('a factory whose result is dropped may return an owner', () => {
  const [{ fixes }] = offersFor(program('static Probe* make() { return new Probe(1); }\nint main() { make(); }'));
  expect(fixes.at(-1).files['main.cpp']).toContain('static std::unique_ptr<Probe> make() { return std::make_unique<Probe>(1); }');
});

test('what a function pointer gives, and every path deletes, is owned after review', () => {
  const [{ fixes }] = offersFor(program('void use(Probe* (*create)(int)) { Probe* p = create(1); say(p->id); delete p; }'));
  expect(fixes.map(({ safety }) => safety)).toEqual(['review']);
  expect(fixes[0].files['main.cpp']).toContain('std::unique_ptr<Probe> p(create(1)); say(p->id); }');
});

/** Freeing these would turn a leak into a use after free, or break the build. */
const UNOWNED = [
  ['a pointer into it is returned', 'struct Name { char text[4]; }; const char* f(int n) { Name* p = new Name(); if (n) return nullptr; return p->text; }'],
  ['an outer local still points to it', 'void f(int n) { Probe* last = nullptr; for (int i = 0; i < n; ++i) { Probe* p = new Probe(i); last = p; } show(last); }'],
  ['an alias outlives its replacement', 'void f() { Probe* p = new Probe(1); Probe* old = p; p = new Probe(2); show(old); delete p; }'],
  ['the class is copied', 'class Box { Probe* p_; public: Box() : p_(new Probe(1)) {} };\nvoid f() { Box a; Box b = a; }'],
  ['its base has no virtual destructor', 'struct Base {}; struct Derived : Base { Probe probe; };\nvoid f() { Base* p = new Derived; }'],
];

describe('a leak is not owned when', () => {
  test.for(UNOWNED)('%s', ([, code]) => {
    const alarms = offersFor(program(code)).filter(({ isAlarm }) => isAlarm);
    expect(alarms.length).toBeGreaterThan(0);
    expect(alarms.flatMap(({ fixes }) => fixes).filter(({ files }) => /unique/.test(files['main.cpp'])).map(({ title }) => title)).toEqual([]);
  });
});

test.skipIf(lacksCompiler)('the first fixes compile, and cure the leaks', { timeout: COMPILE_TIMEOUT }, async () => {
  const firstFixes = (files, hasBug) => expectSound(files, offersFor(files).map((offer) => ({ ...offer, fixes: offer.fixes.slice(0, 1) })), { hasBug });
  await Promise.all([firstFixes(widget('Widget();', NO_COPIES), false), ...BUGS.map(([, , code]) => firstFixes(program(code), true))]);
});
