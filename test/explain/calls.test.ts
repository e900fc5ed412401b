import { describe, expect, it } from 'vitest';
import { hover } from './cursor';

describe('a function', () => {
  it('says what it does with each pointer', () => {
    expect(hover(`int* saved;
      int* ‸mix(const int* read, int* gone, int* kept) {
        delete gone;
        saved = kept;
        return new int(*read);
      }`)).toMatchInlineSnapshot(`
        "**\`mix\`** borrows \`read\`; frees \`gone\`; keeps \`kept\`; returns a new \`int\`
        The caller must free the result with \`delete\`.
        - \`read\` is neither freed nor kept: ownership stays with the caller
        - \`gone\` is freed with \`delete\`, so the caller must not use it afterwards
        - \`kept\` is stored in \`saved\` at line 4, so it is still in use after the call"
      `);
  });

  it('takes over what it gives to a smart pointer', () => {
    expect(hover(`struct Box { std::unique_ptr<int> cell; void ‸set(int* p) { cell.reset(p); } };`)).toMatchInlineSnapshot(`
      "**\`set\`** takes over \`p\`
      - \`p\` is handed to a smart pointer at line 1, so the caller must not free it"
    `);
  });

  it('allocates through a parameter', () => {
    expect(hover(`void ‸load(char** text) { *text = strdup("a"); }`)).toMatchInlineSnapshot(`
      "**\`load\`** allocates into \`text\`
      - \`text\` receives a new allocation, which the caller must free with \`free\`"
    `);
  });

  it('warns that it touches the pointers inside what it borrows', () => {
    expect(hover(`struct Box { int* cell; }; void ‸clear(Box* box) { delete box->cell; }`)).toMatchInlineSnapshot(`
      "**\`clear\`** borrows \`box\`
      - \`box\` is neither freed nor kept, though the pointers inside it may be"
    `);
  });

  it('returns static memory', () => {
    expect(hover(`const char* ‸name() { return "a"; }`)).toMatchInlineSnapshot(`
      "**\`name\`** returns static memory
      The caller must not free the result."
    `);
  });

  it('returns what exists', () => {
    expect(hover(`struct Box { int* cell; int* ‸peek() { return cell; } };`)).toMatchInlineSnapshot(`
      "**\`peek\`** returns a pointer to an existing object
      It allocates nothing for the caller to free."
    `);
  });

  it('returns a smart pointer', () => {
    expect(hover(`std::unique_ptr<int> ‸make();`)).toMatchInlineSnapshot(`
      "**\`make\`** returns the owner of \`int\`
      The caller has nothing to free: the \`unique_ptr\` does that."
    `);
  });

  it('says that it was not read', () => {
    expect(hover(`void ‸run() { if (ready) { int* p = new int;`)).toMatchInlineSnapshot(`
      "**\`run\`** was not analysed in full
      ownlint could not read all of \`run\`, so something may be missing here."
    `);
  });

  it('has no hover without pointers', () => {
    expect(hover(`int ‸twice(int n) { return 2 * n; }`)).toBeUndefined();
  });
});

describe('a call', () => {
  it('uses the names of its arguments', () => {
    expect(hover(`void sink(std::unique_ptr<int> p, const char* note) { puts(note); }
      void run(std::unique_ptr<int> mine) { ‸sink(std::move(mine), "a"); }`)).toMatchInlineSnapshot(`
        "**\`sink\`** takes over \`mine\`
        - \`mine\` is passed by value, so the object moves in and the caller's pointer is left empty"
      `);
  });

  it('admits that a body is out of view', () => {
    expect(hover(`void run() { int* p = new int; ‸hidden(p); }`)).toMatchInlineSnapshot(`
      "**\`hidden\`** may keep or free \`p\`
      ownlint cannot see its body, so it reports no leak after this call. The \`functions\` setting can say what it does."
    `);
  });

  it('follows the configuration', () => {
    expect(hover(`void run() { int* p = new int; ‸adopt(p); }`, { functions: { takeOwnership: ['adopt'] } })).toMatchInlineSnapshot(`
      "**\`adopt\`** takes over \`p\`
      The caller no longer has to free it."
    `);
  });

  it('knows the allocators of the C library', () => {
    expect(hover(`void run() { void* p = ‸calloc(1, 1); free(p); }`)).toMatchInlineSnapshot(`
      "**\`calloc\`** allocates memory
      The caller must free it with \`free\`."
    `);
  });

  it('knows that free frees', () => {
    expect(hover(`void run(char* p) { ‸free(p); }`)).toMatchInlineSnapshot(`
      "**\`free\`** frees \`p\`
      The memory must not be used afterwards."
    `);
  });

  it('has no hover when it only prints', () => {
    expect(hover(`void run(const char* text) { ‸printf("%d", 1); }`)).toBeUndefined();
  });

  it('has no hover when a method only allocates for its own object', () => {
    expect(hover(`struct Box { int* cell; void fill() { cell = new int; } };
      void run(Box& box) { box.‸fill(); }`)).toBeUndefined();
  });
});

describe('an operation', () => {
  it('new', () => {
    expect(hover(`void run(int n) {
        int* cells = ‸new int[n];
      }`)).toMatchInlineSnapshot(`
        "**\`new[]\`** allocates \`int[n]\` on the heap
        It stays there until it is freed with \`delete[]\`.
        - line 2: allocated with \`new[]\`
        - line 3: **leaks** when \`cells\` goes out of scope"
      `);
  });

  it('new into a smart pointer', () => {
    expect(hover(`void run() { std::unique_ptr<int> p(‸new int); }`)).toMatchInlineSnapshot(`
      "**\`new\`** allocates \`int\` on the heap
      A smart pointer takes it over, and frees it automatically.
      - line 1: allocated with \`new\`
      - line 1: freed when \`p\` goes out of scope"
    `);
  });

  it('placement new', () => {
    expect(hover(`void run(void* room) { ‸new (room) int; }`)).toMatchInlineSnapshot(`
      "**\`new\`** constructs \`int\` with placement arguments
      They decide where it lives, so ownlint expects no \`delete\` for it."
    `);
  });

  it('delete', () => {
    expect(hover(`void run(int* p) { ‸delete p; }`)).toMatchInlineSnapshot(`
      "**\`delete\`** frees the object that \`p\` points to
      Afterwards \`p\` and every other pointer to it must not be used."
    `);
  });

  it('delete of null', () => {
    expect(hover(`void run() { int* p = nullptr; ‸delete p; }`)).toMatchInlineSnapshot(`"**\`delete\`** does nothing here: \`p\` is null"`);
  });

  it('make_shared', () => {
    expect(hover(`void run() { auto p = std::‸make_shared<int>(1); }`)).toMatchInlineSnapshot(`
      "**\`make_shared\`** allocates \`int\`, owned by a \`shared_ptr\`
      The last owner to let go frees it.
      - line 1: allocated with \`make_shared\`
      - line 1: freed when \`p\` goes out of scope"
    `);
  });

  it('std::move', () => {
    expect(hover(`void run(std::unique_ptr<int> a) { auto b = std::‸move(a); }`)).toMatchInlineSnapshot(`
      "**\`std::move\`** lets \`a\` give up its object
      Once the receiver has taken it, \`a\` is empty. \`std::move\` by itself moves nothing."
    `);
  });

  it('std::move that nothing receives', () => {
    expect(hover(`void run(std::unique_ptr<int> a) { std::‸move(a); }`)).toMatchInlineSnapshot(`
      "**\`std::move\`** does nothing here
      It only allows a move, and nothing receives \`a\`."
    `);
  });

  it('std::move of a string has no hover', () => {
    expect(hover(`void run(std::string a) { auto b = std::‸move(a); }`)).toBeUndefined();
  });

  it('get', () => {
    expect(hover(`int* run(std::unique_ptr<int>& p) { return p.‸get(); }`)).toMatchInlineSnapshot(`
      "**\`get\`** lends a raw pointer; \`p\` still owns the object
      Do not free the result, or use it after the object is freed."
    `);
  });

  it('release', () => {
    expect(hover(`void run() {
        auto p = std::make_unique<int>(1);
        int* raw = p.‸release();
        delete raw;
      }`)).toMatchInlineSnapshot(`
        "**\`release\`** makes \`p\` give up its object without freeing it
        Afterwards \`p\` is empty, and \`raw\` must free the object.
        - line 2: allocated with \`make_unique\`
        - line 3: released: the smart pointer no longer frees it
        - line 4: freed with \`delete\`"
      `);
  });

  it('reset', () => {
    expect(hover(`void run(std::unique_ptr<int>& p, int* raw) { p.‸reset(raw); }`)).toMatchInlineSnapshot(`
      "**\`reset\`** frees the object that \`p\` owns, if it has one
      Afterwards \`p\` owns what \`raw\` points to."
    `);
  });

  it('reset of an empty pointer', () => {
    expect(hover(`void run() { std::unique_ptr<int> p; p.‸reset(new int); }`)).toMatchInlineSnapshot(`
      "**\`reset\`** frees nothing here: \`p\` is empty
      Afterwards \`p\` owns the new object."
    `);
  });

  it('reset of a shared pointer', () => {
    expect(hover(`void run(std::shared_ptr<int>& p) { p.‸reset(); }`)).toMatchInlineSnapshot(`
      "**\`reset\`** makes \`p\` give up its share of the object
      The object is freed if that was its last owner. Afterwards \`p\` is empty."
    `);
  });

  it('lock', () => {
    expect(hover(`void run(std::weak_ptr<int> weak) { auto held = weak.‸lock(); }`)).toMatchInlineSnapshot(`
      "**\`lock\`** makes a new owner of what \`weak\` observes
      The result keeps the object alive. It is empty if the object is already gone, so test it before use."
    `);
  });
});
