import { describe, expect, it } from 'vitest';
import { lineOf, project } from '../check';
import { boxLines, film, lifetime, memory } from './cursor';

const NODE = 'struct Node { int value; Node* next; };\n';

describe('the memory at a line', () => {
  it('has one owner for each node, and observers beside it', () => {
    expect(memory(`${NODE}void f() {
      Node* head = new Node{1, nullptr};
      Node* tail = head;
      tail = tail->next = new Node{2, nullptr};
      Node* spare;
      ‸spare = nullptr;
    }`)).toMatchInlineSnapshot(`
      "head: owns Node1
      tail: observes Node2
      spare: not set
      Node1: next owns Node2
      Node2: next null"
    `);
  });

  it('keeps a freed object while something dangles at it, and a lost one to the end', () => {
    expect(memory(`${NODE}void f() {
      Node* head = new Node{1, new Node{2, nullptr}};
      delete head;
      ‸return;
    }`)).toMatchInlineSnapshot(`
      "head: dangles Node
      Node2 (lost): next null
      Node (freed)"
    `);
  });

  it('counts the owners of a shared object, and shows a ring lost at the end', () => {
    const ring = `struct A { std::shared_ptr<A> other; std::weak_ptr<A> self; };
      void f() {
        auto a = std::make_shared<A>();
        a->other = a;
        a->self = a;
        BEFORE;
      END}`;
    expect(memory(ring.replace('BEFORE', '‸a->other = a').replace('END', ''))).toMatchInlineSnapshot(`
      "a: shares A
      A (count 2): other shares A, self observes A"
    `);
    expect(memory(ring.replace('BEFORE', '').replace('END', '‸'))).toMatchInlineSnapshot(`"A (lost, count 1): other shares A, self observes A"`);
  });

  it('offers each path by its condition', () => {
    expect(memory(`void f(bool early) {
      int* p = new int(1);
      if (early) delete p;
      ‸return;
    }`)).toMatchInlineSnapshot(`
      "[when early is true]
      p: dangles int
      int (freed)
      [when early is false]
      p: owns int1
      int1"
    `);
  });

  it('draws what it does not know as unknown', () => {
    expect(memory(`${NODE}struct List { Node* head; void drop() {
      Node* first = head;
      Node* other = find();
      Node* made = new Node{3, nullptr};
      give(made);
      ‸head = first->next;
    } };`)).toMatchInlineSnapshot(`
      "this: observes List
      first: observes Node
      other: ?
      made: observes Node
      List (was there): head observes Node
      Node (handed on): next ?
      Node (was there): next ?"
    `);
  });

  it('follows a view into the string that has ended', () => {
    expect(memory(`void f() {
      std::string_view view;
      { std::string text = "some words"; view = text; }
      ‸use(view);
    }`)).toMatchInlineSnapshot(`
      "view: dangles text
      text (ended)"
    `);
  });

  it('shows a global and what hangs from it', () => {
    expect(memory(`${NODE}Node* top; void f() {
      top = new Node{1, top};
      ‸return;
    }`)).toMatchInlineSnapshot(`
      "top (static): owns Node1
      Node1: next owns Node
      Node (was there): next ?"
    `);
  });

  it('folds a long run of like nodes', () => {
    expect(memory(`${NODE}void f() {
      Node* head = nullptr;
      for (int i = 1; i <= 20; i++) head = new Node{i, head};
      ‸return;
    }`)).toMatchInlineSnapshot(`
      "head: owns Node20
      Node1: next null
      18 × Node: next owns Node1
      Node20: next owns 18 × Node"
    `);
  });

  it('steps in the order of running, and keeps the numbers of its boxes', () => {
    const { moments, start } = film(`${NODE}void f() {
      ‸Node* head = nullptr;
      for (int i = 1; i <= 2; i++)
        head = new Node{i, head};
    }`);
    const steps = [];
    for (let index = start; index !== undefined; index = moments[index].next) steps.push(moments[index]);
    expect(steps.map(({ place, path }) => `${lineOf(place)} ${path}`.trim())).toEqual(['3', '4', '5 turn 1', '5 turn 2', '6']);
    const firstNodeIn = ({ boxes }) => boxes.find(({ rows }) => rows[0].value === '1').id;
    expect(firstNodeIn(steps[4])).toBe(firstNodeIn(steps[3]));
  });

  it('is nothing without pointers', () => expect(film('int f(int n) { ‸return n + 1; }')).toBeUndefined());
});

describe("a finding's tour", () => {
  function tour(source) {
    const { analysis, pathOf, findings } = project(source);
    const { tour: stops, moments } = analysis.film(pathOf('main.cpp'), 0, findings()[0]);
    return stops.map(({ place, message, moment }) => `${lineOf(place)} ${message} | ${boxLines(moments[moment].boxes).join('; ')}`).join('\n');
  }

  it('takes the path that leaks', () => {
    expect(tour(`void f(bool ok) {
      int* p = new int(1);
      if (!ok)
        return;
      delete p;
    }`)).toMatchInlineSnapshot(`
      "2 allocated here | p: owns int1; int1
      3 when '!ok' is true | p: owns int1; int1
      4 'p' is not freed when this returns; free it with 'delete' first | int1 (lost)"
    `);
  });

  it('ends before the second free', () => {
    expect(tour(`void f(bool early) {
      int* p = new int(1);
      if (early)
        delete p;
      delete p;
    }`)).toMatchInlineSnapshot(`
      "3 when 'early' is true | p: owns int1; int1
      4 freed here with 'delete' | p: dangles int; int (freed)
      5 'p' is freed twice; free it in one place only | p: dangles int; int (freed)"
    `);
  });
});

describe('a lifetime', () => {
  it('goes on in the new owner after a move', () => {
    expect(lifetime(`void f() {
      int before = 0;
      auto ‸first = std::make_unique<int>(1);
      auto second = std::move(first);
      before = *second;
      second.reset();
      before = *first;
    }`)).toEqual({ alive: [3, 4, 5, 6], moved: [4], freed: [6], usedAfter: [7] });
  });

  it('marks a use through an alias, and not a new value', () => {
    expect(lifetime(`void f() {
      int* ‸p = new int(1);
      int* alias = p;
      delete p;
      p = nullptr;
      *alias = 2;
    }`)).toEqual({ alive: [2, 3, 4], moved: [], freed: [4], usedAfter: [6] });
  });

  it('is nothing on a number', () => expect(lifetime('void f() { int ‸n = 0; }')).toBeUndefined());
});
