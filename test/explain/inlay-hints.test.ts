import { describe, expect, it } from 'vitest';
import { withHints } from './cursor';

const expectHints = (marked) => expect(withHints(marked.replace(/«.*?»/g, ''))).toBe(marked);

describe('inlay hints', () => {
  it('show where a smart pointer frees', () => expectHints(`int run(bool early) {
    auto value = std::make_unique<int>(1);
    if (early) return 0;«frees value»
    { auto a = std::make_unique<int>(2); auto b = std::make_unique<int>(3); }«frees a, b»
    value = std::make_unique<int>(4);«frees value»
    return *value;
  }«frees value»`));

  it('show what a destructor frees', () => expectHints(`struct Box { int* cell; Box() : cell(new int) {} ~Box() { delete cell; } };
    void run() { Box box; }«frees box.cell»`));

  it('show ownership crossing a call', () => expectHints(`int* saved;
    int* make() { return new int; }
    void drop(int* p) { delete p; }
    void save(int* p) { saved = p; }
    void load(int** p) { *p = new int; }
    void share(std::shared_ptr<int> p);
    void run(std::shared_ptr<int>& shared) {
      int* p = make()«caller owns»;
      drop(«takes ownership»p);
      load(«receives ownership»&p);
      save(«keeps»p);
      share(«shares ownership»shared);
    }`));

  it('work inside a lambda', () => expectHints('void run() { auto job = [] { auto p = std::make_unique<int>(1); }«frees p»; }'));

  it('are silent where the code already says it, and on borrowing', () => expectHints(`void touch(int* p) { *p = 1; }
    void drop(int* p) { delete p; }
    void run() {
      auto p = std::make_unique<int>(1);
      touch(p.get());
      p.reset();
      drop(nullptr);
      int* raw = new int;
      delete raw;
    }`));

  it('keep to the range asked for', () => {
    const first = 'void a() { auto p = std::make_unique<int>(1); }';
    const second = '\n\nvoid b() { auto q = std::make_unique<int>(1); }';
    expect(withHints(first + second, [0, first.length])).toBe(`${first}«frees p»${second}`);
  });
});
