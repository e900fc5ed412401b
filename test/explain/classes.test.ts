import { describe, expect, it } from 'vitest';
import { hover } from './cursor';

const BOX = {
  'box.h': `class Box {
   public:
    Box(int size, Log* log);
    ~Box();
    void resize(int size);
   private:
    char* bytes;
    int* forgotten;
    Log* log;
  };`,
  'box.cpp': `#include "box.h"
  Box::Box(int size, Log* to) : bytes(new char[size]), forgotten(new int), log(to) {}
  Box::~Box() { delete[] bytes; }
  void Box::resize(int size) {
    delete[] bytes;
    bytes = new char[size];
  }`,
};

/** The box, with the cursor before `text`. */
const boxAt = (name, text) => ({ ...BOX, [name]: BOX[name].replace(text, `‸${text}`) });

describe('a member', () => {
  it('is told in its header from the methods in the source file', () => {
    expect(hover(boxAt('box.h', 'bytes'))).toMatchInlineSnapshot(`
      "**\`Box::bytes\`** owns \`char[]\` (raw pointer)
      The destructor of \`Box\` frees it with \`delete[]\` at line 3 of box.cpp.
      - line 2 of box.cpp: allocated with \`new[]\`, in the constructor
      - line 5 of box.cpp: freed with \`delete[]\`, in \`resize\`
      - line 6 of box.cpp: allocated with \`new[]\`, in \`resize\`
      - line 3 of box.cpp: freed with \`delete[]\`, in the destructor"
    `);
  });

  it('has a state on a line', () => {
    expect(hover(boxAt('box.cpp', 'bytes = new'))).toMatchInlineSnapshot(`
      "**\`Box::bytes\`** owns \`char[]\` (raw pointer)
      Before this assignment: **freed** at line 5.
      The destructor of \`Box\` frees it with \`delete[]\` at line 3.
      - line 2: allocated with \`new[]\`, in the constructor
      - line 5: freed with \`delete[]\`, in \`resize\`
      - line 6: allocated with \`new[]\`, in \`resize\`
      - line 3: freed with \`delete[]\`, in the destructor"
    `);
  });

  it('leaks when the destructor forgets it', () => {
    expect(hover(boxAt('box.h', 'forgotten'))).toMatchInlineSnapshot(`
      "**\`Box::forgotten\`** owns \`int\` (raw pointer)
      \`Box\` allocates it, but its destructor never frees it: the memory **leaks**.
      - line 2 of box.cpp: allocated with \`new\`, in the constructor"
    `);
  });

  it('observes what it is given', () => {
    expect(hover(boxAt('box.cpp', 'log(to)'))).toMatchInlineSnapshot(`
      "**\`Box::log\`** observes \`Log\` (raw pointer)
      \`Box\` does not free it.
      - line 2: set from \`to\`, in the constructor"
    `);
  });

  it('is unknown when a method is out of view', () => {
    expect(hover(`class Box { int* ‸cell; void close(); };`)).toMatchInlineSnapshot(`
      "**\`Box::cell\`** points to \`int\` (raw pointer)
      ownlint cannot see or follow every method of \`Box\`, so it cannot tell who frees it."
    `);
  });

  it('may be owned from outside when it is public', () => {
    expect(hover(`struct Node { Node* ‸next; };`)).toMatchInlineSnapshot(`
      "**\`Node::next\`** points to \`Node\` (raw pointer)
      No code in view frees it, but code outside the class may."
    `);
  });

  it('is no observer when a method frees it', () => {
    expect(hover(`class Box { int* ‸cell; public: void close() { delete cell; } };`)).toMatchInlineSnapshot(`
      "**\`Box::cell\`** owns \`int\` (raw pointer)
      \`close\` frees it with \`delete\` at line 1.
      - line 1: freed with \`delete\`, in \`close\`"
    `);
  });

  it('has no hover unless it holds pointers', () => {
    expect(hover(`struct Point { int ‸x; };`)).toBeUndefined();
  });
});

describe('a class', () => {
  it('says what it owns, and that a copy would free twice', () => {
    expect(hover(boxAt('box.h', 'Box {'))).toMatchInlineSnapshot(`
      "**\`Box\`** owns \`bytes\` and \`forgotten\`; observes \`log\`
      It is **not safe to copy**: both objects would hold the same \`bytes\`, and both would free it.
      - line 7: \`bytes\` owns \`char[]\` (raw pointer)
      - line 8: \`forgotten\` owns \`int\` (raw pointer), and **leaks**
      - line 9: \`log\` observes \`Log\` (raw pointer)"
    `);
  });

  it('is explained where it is used', () => {
    expect(hover(`struct Tree { std::vector<std::unique_ptr<int>> leaves; };
      void grow(‸Tree& tree);`)).toMatchInlineSnapshot(`
        "**\`Tree\`** owns \`leaves\`
        It cannot be copied, because \`leaves\` is an only owner.
        - line 1: \`leaves\` owns \`int\` objects (\`vector\` of \`unique_ptr\`)"
      `);
  });

  it('is safe with a deep copy', () => {
    expect(hover(`struct ‸Text {
        Text(const Text& other) : bytes(strdup(other.bytes)) {}
        Text& operator=(const Text&) = delete;
        ~Text() { free(bytes); }
        char* bytes;
      };`)).toMatchInlineSnapshot(`
        "**\`Text\`** owns \`bytes\`
        It is safe to copy: its copy constructor takes care of what it owns.
        - line 5: \`bytes\` owns \`char[]\` (raw pointer)"
      `);
  });

  it('is unsafe to assign with only a copy constructor', () => {
    expect(hover(`struct ‸Text {
        Text(const Text& other) : bytes(strdup(other.bytes)) {}
        ~Text() { free(bytes); }
        char* bytes;
      };`)).toMatchInlineSnapshot(`
        "**\`Text\`** owns \`bytes\`
        It is **not safe to assign**: both objects would hold the same \`bytes\`, and both would free it.
        - line 4: \`bytes\` owns \`char[]\` (raw pointer)"
      `);
  });

  it('cannot be copied when copies are deleted', () => {
    expect(hover(`struct ‸Box { Box(const Box&) = delete; void operator=(const Box&) = delete; ~Box() { delete cell; } int* cell; };`)).toMatchInlineSnapshot(`
      "**\`Box\`** owns \`cell\`
      It cannot be copied, so no two objects free the same memory.
      - line 1: \`cell\` owns \`int\` (raw pointer)"
    `);
  });

  it('shares with its copies', () => {
    expect(hover(`struct ‸Handle { std::shared_ptr<int> value; };`)).toMatchInlineSnapshot(`
      "**\`Handle\`** shares \`value\`
      It is safe to copy: a copy shares the same objects.
      - line 1: \`value\` shares \`int\` (\`shared_ptr\`)"
    `);
  });

  it('has no hover without pointers', () => {
    expect(hover(`struct ‸Point { int x, y; };`)).toBeUndefined();
  });
});
