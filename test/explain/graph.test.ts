import { describe, expect, it } from 'vitest';
import { graph } from './cursor';

describe('the graph of a function', () => {
  it('has owners, observers and leaks', () => {
    expect(graph(`void run() {‸
        auto kept = std::make_unique<int>(1);
        int* seen = kept.get();
        char* lost = new char[8];
      }`)).toMatchInlineSnapshot(`
        "run()
        kept@2 owns int@2
        seen@3 observes int@2
        lost@4 owns char[8]@4 (leaks)"
      `);
  });

  it('stops at 200 pointers', () => {
    const pointers = Array.from({ length: 600 }, (_, index) => `int* p${index} = new int; delete p${index};`);
    const lines = graph(`void run() {‸${pointers.join('\n')}}`).split('\n');
    expect([lines.length, lines.at(-1)]).toEqual([201, 'p199@200 owns int@200']);
  });

  it('marks a cycle', () => {
    expect(graph(`struct Node { std::shared_ptr<Node> next; };
      void run() {‸
        auto a = std::make_shared<Node>();
        auto b = std::make_shared<Node>();
        a->next = b;
        b->next = a;
      }`)).toMatchInlineSnapshot(`
        "run()
        a@3 shares Node@3 (leaks)
        b@4 shares Node@4 (leaks)
        Node@3 (leaks) shares Node@4 (leaks) as next, in a cycle
        Node@4 (leaks) shares Node@3 (leaks) as next, in a cycle"
      `);
  });

  it('marks no cycle that is broken again', () => {
    expect(graph(`struct Node { std::shared_ptr<Node> next; };
      void run() {‸
        auto a = std::make_shared<Node>();
        a->next = a;
        a->next.reset();
      }`)).toMatchInlineSnapshot(`
        "run()
        a@3 shares Node@3
        Node@3 shares Node@3 as next"
      `);
  });

  it('keeps apart the objects that one call makes', () => {
    expect(graph(`struct Pair { int* a; char* b; Pair() : a(new int), b(new char) {} ~Pair() { delete a; delete b; } };
      void run() {‸ Pair pair; }`)).toMatchInlineSnapshot(`
        "run()
        pair@2 owns int@2 as a
        pair@2 owns char@2 as b"
      `);
  });

  it('is absent without pointers', () => {
    expect(graph(`int twice(int n) {‸ return 2 * n; }`)).toBeUndefined();
  });
});

describe('the graph of a class', () => {
  it('follows owners, and marks a member that leaks', () => {
    expect(graph(`struct Wheel { std::weak_ptr<int> gauge; };
      class Car {‸
        std::vector<std::unique_ptr<Wheel>> wheels;
        char* plate;
       public:
        Car() : plate(new char[8]) {}
        ~Car() {}
      };`)).toMatchInlineSnapshot(`
        "Car
        Car@2 owns Wheel@1 as wheels[]
        Car@2 owns char[]@4 (leaks) as plate
        Wheel@1 observes int@1 as gauge"
      `);
  });

  it('marks a ring that some function closes', () => {
    expect(graph(`struct Node {‸ std::shared_ptr<Node> next; };
      void run() { auto a = std::make_shared<Node>(); a->next = a; }`)).toMatchInlineSnapshot(`
        "Node
        Node@1 shares Node@1 as next, in a cycle"
      `);
  });

  it('leaves a list unmarked', () => {
    expect(graph(`struct Node {‸ std::shared_ptr<Node> next; };`)).toMatchInlineSnapshot(`
      "Node
      Node@1 shares Node@1 as next"
    `);
  });
});
