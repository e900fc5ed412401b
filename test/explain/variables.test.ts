import { describe, expect, it } from 'vitest';
import { hover } from './cursor';

describe('a raw pointer', () => {
  it('tells its story', () => {
    expect(hover(`void fill(char* to, int n) { memset(to, 0, n); }
      void run(int n, bool ok) {
        char* ‸buf = new char[n];
        fill(buf, n);
        if (!ok) return;
        delete[] buf;
      }`)).toMatchInlineSnapshot(`
        "**\`buf\`** owns \`char[n]\` (raw pointer)
        - line 3: allocated with \`new[]\`
        - line 4: lent to \`fill\`, which only reads and writes it
        - line 5: **leaks** when \`!ok\` returns
        - line 6: freed with \`delete[]\`"
      `);
  });

  it('observes what another variable owns, and knows when that is freed', () => {
    expect(hover(`void run() {
        int* owner = new int;
        int* alias = owner;
        delete owner;
        *‸alias = 1;
      }`)).toMatchInlineSnapshot(`
        "**\`alias\`** observes an \`int\` that \`owner\` owns
        On this line: **freed** at line 4.
        - line 2: allocated with \`new\`
        - line 4: freed with \`delete\`"
      `);
  });

  it('gives each state that a path can bring', () => {
    expect(hover(`void drop(int* p) { delete p; }
      void run(bool early) {
        int* p = new int;
        if (early) drop(p);
        *‸p = 1;
      }`)).toMatchInlineSnapshot(`
        "**\`p\`** owns \`int\` (raw pointer)
        On this line, depending on the path: live or **freed** at line 4.
        - line 3: allocated with \`new\`
        - line 4: freed by \`drop\`, with \`delete\`
        - line 6: **leaks** when \`p\` goes out of scope, if \`early\` is false"
      `);
  });

  it('dangles after the scope of its target', () => {
    expect(hover(`int run() {
        int* p;
        { int inner = 1; p = &inner; }
        return *‸p;
      }`)).toMatchInlineSnapshot(`
        "**\`p\`** observes an \`int\` that is stored in \`inner\`
        On this line: **dangling** since line 3.
        It lasts no longer than that variable, declared at line 3."
      `);
  });

  it('says where it loses sight of the object', () => {
    expect(hover(`void hidden(int*);
      void run() {
        int* p = new int;
        hidden(p);
        *‸p = 1;
      }`)).toMatchInlineSnapshot(`
        "**\`p\`** owns \`int\` (raw pointer)
        On this line: live (as far as ownlint can see).
        - line 3: allocated with \`new\`
        - line 4: passed to \`hidden\`; ownlint cannot see whether that keeps or frees it"
      `);
  });

  it('admits that it does not know the owner', () => {
    expect(hover(`void run() { Item* ‸item = lookUp(); }`)).toMatchInlineSnapshot(`
      "**\`item\`** points to \`Item\` (raw pointer)
      ownlint cannot tell who owns the result of \`lookUp\`."
    `);
  });

  it('claims no leak on a path that ends the program', () => {
    expect(hover(`void run() {
        { int* ‸p = new int; }
        exit(1);
      }`)).toMatchInlineSnapshot(`
        "**\`p\`** owns \`int\` (raw pointer)
        - line 2: allocated with \`new\`"
      `);
  });

  it('is not kept by a callee that only puts it in a variable of its own', () => {
    expect(hover(`struct View { int* at; };
      int peek(int* p) { View view; view.at = p; return *view.at; }
      void run() {
        int* ‸p = new int(1);
        peek(p);
        delete p;
      }`)).toMatchInlineSnapshot(`
        "**\`p\`** owns \`int\` (raw pointer)
        - line 4: allocated with \`new\`
        - line 5: lent to \`peek\`, which only reads and writes it
        - line 6: freed with \`delete\`"
      `);
  });

  it('leaves a widget to its parent', () => {
    expect(hover(`void run(QWidget* parent) { QLabel* ‸label = new QLabel(parent); }`)).toMatchInlineSnapshot(`
      "**\`label\`** points to \`QLabel\` (raw pointer)
      A parent object or a framework may free it, so ownlint reports no leak for it.
      - line 1: allocated with \`new\`"
    `);
  });

  it('is found inside a lambda', () => {
    expect(hover(`void run() { auto job = [] { int* p = new int; delete ‸p; }; }`)).toMatchInlineSnapshot(`
      "**\`p\`** owns \`int\` (raw pointer)
      On this line: live.
      - line 1: allocated with \`new\`
      - line 1: freed with \`delete\`"
    `);
  });

  it("is found in a macro's argument", () => {
    expect(hover(`#define DROP(x) delete x
      void run() {
        int* p = new int;
        DROP(‸p);
      }`)).toMatchInlineSnapshot(`
        "**\`p\`** owns \`int\` (raw pointer)
        On this line: live.
        - line 3: allocated with \`new\`
        - line 4: freed with \`delete\`"
      `);
  });

  it('says when its function could not be read in full', () => {
    expect(hover(`void run() {
        int* ‸p = new int;
        int x = = ;
        delete p;
      }`)).toMatchInlineSnapshot(`
        "**\`p\`** owns \`int\` (raw pointer)
        ownlint could not read all of \`run\`, so something may be missing here.
        - line 2: allocated with \`new\`
        - line 4: freed with \`delete\`"
      `);
  });

  it('says when its function has too many paths', () => {
    const loops = Array.from({ length: 24 }, (_, depth) => `for (int i${depth} = 0; i${depth} < 4; i${depth}++) `).join('');
    expect(hover(`void run() { int* ‸p = new int; ${loops}{ delete p; p = new int; } }`).split('\n')[1]).toMatchInlineSnapshot(`"\`run\` has too many paths for ownlint to follow them all, so something may be missing here."`);
  });

  it('keeps what matters in a long story', () => {
    expect(hover(`void run() {\nchar* ‸p = strdup("");\n${'puts(p);\n'.repeat(20)}free(p);\n}`)).toMatchInlineSnapshot(`
      "**\`p\`** owns \`char[]\` (raw pointer)
      - line 2: allocated with \`strdup\`
      - line 3: lent to \`puts\`, which only reads and writes it
      - line 4: lent to \`puts\`, which only reads and writes it
      - line 5: lent to \`puts\`, which only reads and writes it
      - line 6: lent to \`puts\`, which only reads and writes it
      - line 7: lent to \`puts\`, which only reads and writes it
      - line 8: lent to \`puts\`, which only reads and writes it
      - line 9: lent to \`puts\`, which only reads and writes it
      - line 10: lent to \`puts\`, which only reads and writes it
      - line 11: lent to \`puts\`, which only reads and writes it
      - line 12: lent to \`puts\`, which only reads and writes it
      - line 13: lent to \`puts\`, which only reads and writes it
      - line 23: freed with \`free\`
      - 9 more steps are not shown"
    `);
  });
});

describe('a smart pointer', () => {
  it('is empty after a move', () => {
    expect(hover(`void run() {
        auto first = std::make_unique<int>(1);
        auto second = std::move(first);
        if (‸first) return;
      }`)).toMatchInlineSnapshot(`
        "**\`first\`** owns \`int\` (\`unique_ptr\`)
        On this line: **empty** (moved at line 3).
        It is the only owner, and frees the object automatically.
        - line 2: allocated with \`make_unique\`
        - line 3: moved to \`second\`
        - line 5: freed when \`second\` goes out of scope"
      `);
  });

  it('shows the ring that keeps it alive', () => {
    expect(hover(`struct Child;
      struct Parent { std::shared_ptr<Child> child; };
      struct Child { std::shared_ptr<Parent> parent; };
      void family() {
        auto ‸mother = std::make_shared<Parent>();
        mother->child = std::make_shared<Child>();
        mother->child->parent = mother;
      }`)).toMatchInlineSnapshot(`
        "**\`mother\`** shares \`Parent\` (\`shared_ptr\`)
        The last owner to let go frees the object.
        - line 5: allocated with \`make_shared\`
        - line 7: stored in \`mother->child->parent\`
        - line 7: **leaks**: the ring \`Parent::child → Child::parent → Parent\` keeps it alive"
      `);
  });

  it('has a state where a method is called through it', () => {
    expect(hover(`void run(std::unique_ptr<Job> job) {
      job.reset();
      ‸job->start();
    }`)).toMatchInlineSnapshot(`
      "**\`job\`** owns \`Job\` (\`unique_ptr\`)
      On this line: **empty** (reset at line 2).
      It is passed by value, so the object moves in and the caller's pointer is left empty.
      - line 2: freed by \`reset\`"
    `);
  });

  it('only observes when it is weak', () => {
    expect(hover(`void run(std::shared_ptr<int> owner) { std::weak_ptr<int> ‸weak = owner; }`)).toMatchInlineSnapshot(`
      "**\`weak\`** observes \`int\` (\`weak_ptr\`)
      It does not keep the object alive: \`lock()\` tells whether it is still there."
    `);
  });
});

describe('a container', () => {
  it('tells the story of its elements', () => {
    expect(hover(`void run() {
        std::vector<int*> ‸all;
        all.push_back(new int);
        for (int* each : all) delete each;
      }`)).toMatchInlineSnapshot(`
        "**\`all\`** holds \`int\` objects (\`vector\` of raw pointers)
        It does not free what its elements point to.
        - line 3: allocated with \`new\`
        - line 3: stored in \`all\`
        - line 4: freed with \`delete\`"
      `);
  });
});

describe('a parameter', () => {
  it('is borrowed', () => {
    expect(hover(`int twice(const int* ‸value) { return 2 * *value; }`)).toMatchInlineSnapshot(`
      "**\`value\`** observes \`int\` (raw pointer)
      It is neither freed nor kept: ownership stays with the caller."
    `);
  });

  it('is told from its definition in another file', () => {
    expect(hover({ 'drop.h': 'void drop(int* ‸gone);', 'drop.cpp': '#include "drop.h"\nvoid drop(int* p) { delete p; }' })).toMatchInlineSnapshot(`
      "**\`gone\`** owns \`int\` (raw pointer)
      It is freed with \`delete\`, so the caller must not use it afterwards.
      - line 2 of drop.cpp: freed with \`delete\`"
    `);
  });

  it('is unknown without a body', () => {
    expect(hover(`void hidden(int* ‸p);`)).toMatchInlineSnapshot(`
      "**\`p\`** points to \`int\` (raw pointer)
      It may be kept or freed: \`hidden\` has no body that ownlint can follow."
    `);
  });
});

describe('no hover', () => {
  it('on an integer', () => {
    expect(hover(`void run() { int ‸total = 0; }`)).toBeUndefined();
  });

  it('on a keyword', () => {
    expect(hover(`void run(int* p) { ‸if (p) *p = 1; }`)).toBeUndefined();
  });

  it('in a comment', () => {
    expect(hover(`void run(int* p) { /* ‸p */ *p = 1; }`)).toBeUndefined();
  });

  it('in a string', () => {
    expect(hover(`void run(int* p) { puts("‸p"); }`)).toBeUndefined();
  });

  it('between tokens', () => {
    expect(hover(`void run(int* p) { ‸ *p = 1; }`)).toBeUndefined();
  });
});

describe('a handle', () => {
  it('is opened and closed', () => {
    expect(hover(`int run(const char* path, char* byte) {
        int ‸fd = open(path, 0);
        if (fd < 0) return -1;
        if (read(fd, byte, 1) < 1) return 0;
        close(fd);
        return 1;
      }`)).toMatchInlineSnapshot(`
        "**\`fd\`** owns an open descriptor (\`int\`)
        - line 2: opened with \`open\`
        - line 4: lent to \`read\`, which only reads and writes it
        - line 4: **leaks** when \`read(fd, byte, 1) < 1\` returns
        - line 5: closed with \`close\`"
      `);
  });
});
