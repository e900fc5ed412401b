// Calls and lifetimes that C++ adds without their being written.
import { test } from 'vitest';
import { check } from '../check';

test('a reference to either of two members of temporaries keeps the temporary', () => {
  check(`#include <string>
struct Theme { std::string light, dark; };
Theme themeOf(int id);
bool isPlain(int id, bool isDay) {
  const std::string& shade = isDay ? themeOf(id).light : themeOf(id).dark;
  return shade.empty();
}`);
});

const handle = `#include <memory>
struct Node { int size; };
struct Base {
  std::shared_ptr<Node> node;
  explicit operator bool() const { return static_cast<bool>(node); }
};
struct Handle : Base { int size() const { return node->size; } };
`;

test("a condition on an object runs its class's operator bool", () => {
  check(`${handle}int sizeOf(bool isMade) {
  Handle handle;
  if (isMade) handle.node = std::make_shared<Node>();
  if (!handle) return 0;
  return handle.size();
}
int wrongWay() {
  Handle handle;
  if (handle) return 0;
  return handle.size(); // expect: empty-smart-pointer
}`);
});

test('what a bound function is given, it may keep', () => {
  check(`#include <functional>
#include <memory>
struct Source { void rewind(); };
void attach(std::shared_ptr<Source> source, int slot);
static void run(std::function<void(int)> step) { step(1); }
static void open(std::shared_ptr<Source> source) { run(std::bind(attach, source, std::placeholders::_1)); }
void load() {
  Source* seen = nullptr;
  {
    auto source = std::make_shared<Source>();
    seen = source.get();
    open(source);
  }
  seen->rewind();
}`);
});

test('assigning through std::tie gives an iterator a new value', () => {
  check(`#include <string>
#include <tuple>
#include <unordered_map>
int countOf(std::unordered_map<std::string, int>& counts, const std::string& word) {
  auto at = counts.find(word);
  if (at == counts.end()) std::tie(at, std::ignore) = counts.emplace(word, 0);
  return at->second;
}`);
});

test('a using-declaration that several headers repeat still names the container', () => {
  const header = '#include <vector>\nusing std::vector;\n';
  check({
    'a.h': header,
    'b.h': header,
    'main.cpp': `#include "a.h"
#include "b.h"
void fill() {
  vector<int*> cells;
  cells.push_back(new int); // expect: container-leak
}`,
  });
});

test('an assignment to an element of a table out of view gives no temporary', () => {
  check(`#include <tables/flat.h>
struct Style { int weight; };
void set(Flat<int, Style>& styles, const Style& style) {
  Style& stored = (styles[1] = style);
  stored.weight = 2;
}`);
});

test("Qt's foreach copies a temporary that a chain of << refers to", () => {
  check(`#include <QStringList>
int total() {
  int sum = 0;
  foreach (const QString& name, QStringList() << "a" << "b") sum += name.size();
  return sum;
}`);
});

test('casting a descriptor to void says that dropping it is meant', () => {
  check(`#include <unistd.h>
void silence() {
  int copy = dup(0);
  (void)copy;
}`);
});

const askedTwice = (between, mark = '') => `struct Part { int size; };
struct Doc { virtual bool isShared(); Part own; Doc* next; };
struct Reader { Doc* doc; void refresh(); void read(); };
void Reader::read() {
  Part* part = nullptr;
  if (doc->isShared()) part = &doc->own;
  else part = new Part; ${mark && '// expect: memory-leak'}
  ${between}
  if (!doc->isShared()) delete part; ${mark && '// expect: invalid-free'}
}`;

test('a question that is asked twice has one answer, unless it is asked of another object', () => {
  check(askedTwice('refresh();'));
  check(askedTwice('doc = doc->next;', 'faulty'));
});

test("a callee's guard that returns an empty pointer does not convict its caller", () => {
  check(`#include <memory>
struct Frame { int width; };
bool isPolygon(int shape);
static std::unique_ptr<Frame> frameOf(int shape) {
  if (!isPolygon(shape)) return nullptr;
  return std::make_unique<Frame>();
}
int widthOf(int shape) {
  auto frame = frameOf(shape);
  return frame->width;
}`);
});
