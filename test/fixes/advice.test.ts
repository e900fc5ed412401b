import { fixesOf } from './suite';

const ITEM = 'struct Item { explicit Item(int n = 0, Item* = nullptr) : id(n) {} ~Item() { std::printf("%d", id); } int id; };\n';
const inMain = (code, before = ITEM) => `${before}int main() { ${code} }`;

fixesOf('prefer-make', [
  { name: 'C++11 has make_shared', standard: 11, gives: 'auto p = std::make_shared<Item>(1);', code: inMain('std::shared_ptr<Item> p(new Item(1));') },
  { name: 'C++11 has no make_unique', standard: 11, silent: true, code: inMain('std::unique_ptr<Item> p(new Item(1));') },
  { name: 'an array says that it is zero-filled', standard: 14, gives: 'std::make_unique<int[]>(2 + 1)', refuses: /overwrite|>'$/, code: inMain('std::unique_ptr<int[]> p(new int[2 + 1]);') },
  { name: 'C++20 can leave it unset', standard: 20, gives: 'std::make_unique_for_overwrite<int[]>(3)', code: inMain('std::unique_ptr<int[]> p(new int[3]);') },
  { name: 'a shared array needs C++20', silent: true, code: inMain('std::shared_ptr<int[]> p(new int[3]);') },
  { name: 'several declarators keep their type', gives: 'std::unique_ptr<Item> a = std::make_unique<Item>(1), b;', code: inMain('std::unique_ptr<Item> a(new Item(1)), b;') },
  { name: 'a pointer to const keeps its type', gives: 'std::shared_ptr<const Item> p = std::make_shared<Item>();', code: inMain('std::shared_ptr<const Item> p(new Item);') },
  { name: 'a deduced base keeps its type', gives: 'auto p = std::shared_ptr<B>(std::make_shared<D>());',
    code: inMain('auto p = std::shared_ptr<B>(new D); p = std::make_shared<B>();', 'struct B { virtual ~B() {} }; struct D : B {};\n') },
  { name: 'a reset through a pointer', gives: '*q = std::make_unique<Item>(2);', code: inMain('std::unique_ptr<Item> p; auto* q = &p; q->reset(new Item(2));') },
  { name: 'zero as a number is forwarded', gives: 'make_unique<Item>(0)', code: inMain('std::unique_ptr<Item> p(new Item(0));') },
  { name: 'the file does without std::', gives: 'auto p = make_unique<int>(1);', code: { 'main.cpp': '#include <memory>\r\nusing namespace std;\r\nint main() { unique_ptr<int> p(new int(1)); }\r\n' } },
  ...Object.entries({
    'zero as a pointer': inMain('std::unique_ptr<Item> p(new Item(1, 0));'),
    'NULL': inMain('std::unique_ptr<Item> p(new Item(1, NULL));'),
    'a bit-field': inMain('Bits b{1}; std::unique_ptr<Item> p(new Item(b.n));', `${ITEM}struct Bits { int n : 4; };\n`),
    'a constant with no definition': inMain('std::unique_ptr<Item> p(new Item(Limits::most));', `${ITEM}struct Limits { static const int most = 3; };\n`),
    'a braced argument': inMain('std::unique_ptr<V> p(new V({1, 2}));', 'struct V { explicit V(std::vector<int>) {} };\n'),
    'a braced container': inMain('std::unique_ptr<std::vector<int>> p(new std::vector<int>{3, 4});'),
    'an aggregate': inMain('std::unique_ptr<P> p(new P{1, 2});', 'struct P { int x, y; };\n'),
    'an array with values': inMain('std::unique_ptr<int[]> p(new int[2]{1, 2});'),
    'new auto': inMain('std::unique_ptr<int> p(new auto(1));'),
    'nothrow': inMain('std::unique_ptr<Item> p(new (std::nothrow) Item);'),
    'a deleter': inMain('std::shared_ptr<Item> p(new Item, [](Item* i) { delete i; });'),
    'a private constructor': inMain('S::make();', 'class S { S() {} public: static std::unique_ptr<S> make() { return std::unique_ptr<S>(new S); } };\n'),
    'a private base': inMain('D::make();', 'struct B { virtual ~B() {} };\nstruct D : private B { static std::unique_ptr<B> make() { return std::unique_ptr<B>((B*)new D); } };\n'),
    'operator new from a macro': inMain('std::shared_ptr<S> p(new S);', '#define POOLED static void* operator new(size_t n) { return ::operator new(n); }\nstruct S { POOLED };\n'),
    'a macro out of view': inMain('std::shared_ptr<S> p(new S);', 'struct S { DECLARE_POOL(S) int n; };\n'),
    'a new inside a macro': inMain('std::unique_ptr<Item> p(NEW(Item));', `${ITEM}#define NEW(T) new T\n`),
  }).map(([trap, code]) => ({ name: `silent on ${trap}`, silent: true, code })),
]);

fixesOf('auto-ptr', [
  { name: 'members, aliases and callers in other files', standard: 11, gives: ['typedef std::unique_ptr<int> Ptr;', 'held_(std::move(p))', 'return std::move(held_);', 'Box box(std::move(p));'], code: {
    'box.h': '#pragma once\n#include <memory>\ntypedef std::auto_ptr<int> Ptr;\nclass Box {\npublic:\n  explicit Box(Ptr p);\n  Ptr take();\nprivate:\n  Ptr held_;\n};\n',
    'box.cpp': '#include "box.h"\nBox::Box(Ptr p) : held_(p) {}\nPtr Box::take() { return held_; }\n',
    'main.cpp': '#include "box.h"\nint main() { Ptr p(new int(0)); Box box(p); return *box.take(); }\n',
  } },
  { name: 'a reference is no transfer', gives: 'look(a); take(std::move(a));',
    code: inMain('std::auto_ptr<int> a(new int); look(a); take(a);', 'void look(const std::auto_ptr<int>&) {}\nvoid take(std::auto_ptr<int>) {}\n') },
  { name: 'a class that is copied', refuses: /./, code: inMain('H a; H b = a;', 'struct H { std::auto_ptr<int> p; };\n') },
  { name: 'a transfer in a template', refuses: /./, code: inMain('std::auto_ptr<int> a(new int); pass(a);', 'template <class T> void pass(T t) { T u = t; }\n') },
  { name: 'a transfer in a macro', refuses: /./, code: inMain('std::auto_ptr<int> a(new int), b; GIVE(b, a);', '#define GIVE(to, from) to = from\n') },
  { name: 'a transfer in an inactive branch', gives: 'b = std::move(a);', code: inMain('std::auto_ptr<int> a(new int), b;\n#if 0\nb = a;\n#endif\n') },
  { name: "a project's own auto_ptr", silent: true, code: inMain('my::auto_ptr<int> a;', 'namespace my { template <class T> struct auto_ptr {}; }\n') },
]);

fixesOf('smart-pointer-parameter', [
  { name: 'the declaration and a caller in another file', standard: 11, gives: ['int twice(const int&);', 'int twice(const int& n) { return n * 2; }', 'twice(*p)'], code: {
    'twice.h': '#pragma once\n#include <memory>\nint twice(const std::shared_ptr<const int>&);\n',
    'twice.cpp': '#include "twice.h"\nint twice(const std::shared_ptr<const int>& n) { return *n * 2; }\n',
    'main.cpp': '#include "twice.h"\nint main() { auto p = std::make_shared<int>(0); return twice(p); }\n',
  } },
  { name: 'a pointer where null may be passed', gives: ['show(Item* item, bool on)', 'show(p.get(), false)'],
    code: inMain('std::shared_ptr<Item> p; show(p, false);', `${ITEM}void show(std::shared_ptr<Item> item, bool on) { if (on) std::printf("%d", item->id); }\n`) },
  { name: 'a caller in a macro', refuses: /./, code: inMain('auto p = std::make_shared<Item>(); ID(p);', `${ITEM}int idOf(std::shared_ptr<Item> item) { return item->id; }\n#define ID(p) idOf(p)\n`) },
  { name: 'a copy that keeps the object alive', silent: true,
    code: inMain('f(only);', `${ITEM}auto only = std::make_shared<Item>();\nvoid drop() { only.reset(); }\nint f(std::shared_ptr<Item> item) { drop(); return item->id; }\n`) },
  { name: 'a callback', silent: true, code: inMain('std::function<int(std::shared_ptr<Item>)> g = f;', `${ITEM}int f(std::shared_ptr<Item> item) { return item->id; }\n`) },
  { name: 'a virtual function', silent: true, code: inMain('', `${ITEM}struct B { virtual int f(std::shared_ptr<Item> item) { return item->id; } };\n`) },
  { name: 'a sink', silent: true, code: inMain('', `${ITEM}int f(std::unique_ptr<Item> item) { return item->id; }\n`) },
  { name: 'a move under a condition', silent: true, code: inMain('', `${ITEM}std::unique_ptr<Item> kept;\nvoid f(std::unique_ptr<Item>& item, bool b) { if (b) kept = std::move(item); }\n`) },
]);

const LOOP = 'using Cells = std::vector<std::shared_ptr<int>>;\n';

fixesOf('ineffective-reset', [
  { name: 'a member', gives: 'for (auto& c : cells)', code: inMain('S().drop();', `${LOOP}struct S { Cells cells; void drop() { for (auto c : cells) c.reset(); } };\n`) },
  { name: 'a const method', refuses: /./, code: inMain('', `${LOOP}struct S { Cells cells; void drop() const { for (auto c : cells) c.reset(); } };\n`) },
  { name: 'elements that are read later', refuses: /./, code: inMain('Cells v{std::make_shared<int>(0)}; for (auto c : v) c.reset(); return *v[0];', LOOP) },
  { name: 'a copy that is used again', silent: true, code: inMain('Cells v; for (auto c : v) { c.reset(new int); *c = 1; }', LOOP) },
]);

fixesOf('recursive-destructor', [
  { name: 'a raw chain', standard: 11, gives: 'node->next = nullptr;', code: inMain('N* n = new N; n->next = new N; delete n;', 'struct N {\n    N* next = nullptr;\n    ~N() {\n        delete next;\n    }\n};\n') },
  { name: 'a shared chain stops at a shared node', gives: 'next.use_count() == 1',
    code: inMain('auto b = std::make_shared<N>(); b->next = std::make_shared<N>(); { N a; a.next = b; } return b->next->id;', 'struct N { int id = 0; std::shared_ptr<N> next; };\n') },
  { name: 'a node that is moved', refuses: /./, code: inMain('N a; N b = std::move(a);', 'struct N { std::unique_ptr<N> next; };\n') },
  { name: 'a vector of children', silent: true, code: inMain('', 'struct N { std::vector<N*>* children; ~N() { delete children; } };\n') },
  { name: 'a tree', silent: true, code: inMain('', 'struct N { std::unique_ptr<N> left, right; };\n') },
  { name: 'a list that unlinks in a loop', silent: true, code: inMain('', 'struct N { std::unique_ptr<N> next; };\nstruct L { std::unique_ptr<N> head; ~L() { while (head) head = std::move(head->next); } };\n') },
]);

fixesOf('auto-ptr', [
  { name: 'a default argument, a call through a pointer and an inactive branch', gives: ['Seat(nullptr)', 'table[0](std::move(seat))', 'take(std::move(spare))'], code: `typedef std::auto_ptr<int> Seat;
int take(Seat seat = Seat(0)) { return seat.get() ? *seat : 0; }
int main() {
    int (*table[])(Seat) = {take};
    Seat seat(new int(1));
#if 0
    Seat spare(new int(2));
    take(spare);
#endif
    std::printf("%d %d\\n", table[0](seat), take());
}` },
]);

fixesOf('shallow-copy', [
  { name: 'a class that frees a tree may also copy it', hasBug: false, gives: ['= delete;', 'copyTree(other.root)'], code: `struct Fork { int key = 0; Fork* low = nullptr; Fork* high = nullptr; };
class Index {
public:
    Index() : root(new Fork) { root->low = new Fork; root->high = new Fork; }
    ~Index() { delete root->low; delete root->high; delete root; }
private:
    Fork* root;
};
int main() { Index index; }` },
]);
