import { expect, test } from 'vitest';
import { abandonedIn } from '../../server/src/contracts/keepers';
import { linksOf } from '../../server/src/contracts/links';
import { nameOfKeeper, sample, whereIs } from './sample';

const CELL = 'struct Cell { int value; };';

test.for([
  ['the destructor deletes', 'struct Box { Cell* p = new Cell; ~Box() { delete p; } };', 'owns'],
  ['only an ordinary method deletes', 'struct Box { Cell* p; void a() { p = new Cell; } void b() { delete p; } };', 'owns'],
  ['is deleted through a copy', 'struct Box { Cell* p; ~Box() { Cell* old = p; p = nullptr; delete old; } };', 'owns'],
  ['a helper deletes', 'void a(Cell* c) { delete c; } struct Box { Cell* p; ~Box() { a(p); } };', 'owns'],
  ['a free function deletes', 'struct Box { Cell* p; }; void a(Box* box) { delete box->p; }', 'owns'],
  ['a friend deletes', 'class Box { Cell* p; friend void a(Box&); }; void a(Box& box) { delete box.p; }', 'owns'],
  ['is a unique_ptr', 'struct Box { std::unique_ptr<Cell> p; };', 'owns'],
  ['alone gets a new object, which nothing frees', 'struct Box { Cell* p; Box() : p(new Cell) {} };', 'owns'],
  ['is only read', 'struct Box { Cell* p; Box(Cell* c) : p(c) {} int a() { return p->value; } };', 'observes'],
  ['points at a sister member', 'struct Box { Cell cell; Cell* p; Box() : p(&cell) {} };', 'observes'],
  [
    'is deleted, and may point at a sister member',
    'struct Box { Cell cell; Cell* p; void a() { p = &cell; } ~Box() { delete p; } };',
    'mixed',
  ],
  ['goes to code out of view', 'void a(Cell*); struct Box { Cell* p = new Cell; ~Box() { a(p); } };', 'unknown'],
])('a field that %s', ([, source, ownership]) => {
  expect(sample(CELL + source).contract('Box::p').ownership).toBe(ownership);
});

test('the name of a field or a method decides nothing', () => {
  const { contract } = sample(`${CELL} struct Box {
    Cell* parent; Cell* owned;
    void peek() { delete parent; }
    void destroy() { owned->value = 0; }
  };`);
  expect([contract('Box::parent').ownership, contract('Box::owned').ownership]).toEqual(['owns', 'observes']);
});

test('an owner keeps the places that allocate and free it, in whichever file', () => {
  const { ownership, allocations, releases } = sample({
    'box.h': 'struct Box { char* text; Box(); };',
    'box.cpp': '#include "box.h"\nBox::Box() {\n  text = new char[8];\n}',
    'end.cpp': '#include "box.h"\n\nvoid end(Box& box) {\n  delete[] box.text;\n}',
  }).contract('Box::text');
  expect([ownership, allocations.map(whereIs), releases.map(whereIs)]).toEqual(['owns', ['Box box.cpp:3'], ['end end.cpp:4']]);
  expect([allocations[0].allocator, releases[0].deallocator]).toEqual(['new[]', 'delete[]']);
});

test('a field that is freed under a flag names the flag', () => {
  const { contract } = sample(`${CELL} struct Box {
    Cell* maybe; Cell* always; bool mine;
    ~Box() { if (mine) delete maybe; if (always) delete always; }
  };`);
  expect([contract('Box::maybe').guard?.name, contract('Box::always').guard?.name]).toEqual(['mine', undefined]);
});

test('an observer names the container that owns its object, and where that frees it', () => {
  const { contract } = sample(`${CELL} struct Sheet {
    std::vector<Cell*> cells; Cell* current;
    void add() { current = new Cell; cells.push_back(current); }
    ~Sheet() { for (Cell* cell : cells) delete cell; }
  };`);
  const { ownership, owner, evidence } = contract('Sheet::current');
  expect(contract('Sheet::cells').ownership).toBe('owns');
  expect([ownership, nameOfKeeper(owner), whereIs(evidence)]).toEqual(['observes', 'Sheet::cells', '~Sheet main.cpp:4']);
});

test('a pointer from get() observes the smart pointer', () => {
  const { ownership, owner } = sample(`${CELL} struct Box { std::unique_ptr<Cell> held; Cell* p; void a() { p = held.get(); } };`).contract(
    'Box::p',
  );
  expect([ownership, nameOfKeeper(owner)]).toEqual(['observes', 'Box::held']);
});

test('an array of pointers may be owned while its elements are not', () => {
  const { contract } = sample(`${CELL} struct Row {
    Cell** cells = new Cell*[4];
    void set(int i, Cell* cell) { cells[i] = cell; }
    ~Row() { delete[] cells; }
  };`);
  expect([contract('Row::cells', 0).ownership, contract('Row::cells', 1).ownership]).toEqual(['owns', 'observes']);
});

test('globals own and observe as fields do', () => {
  const { contract } = sample(`${CELL} Cell* held; Cell* seen; void a() { held = new Cell; seen = held; } void b() { delete held; }`);
  expect([contract('held').ownership, contract('seen').ownership]).toEqual(['owns', 'observes']);
});

test.for(['Node* next; Node* prev;', 'Node* prev; Node* next;'])('a list of { %s } is owned from its head forwards, whatever is asked first', (links) => {
  const source = `struct Node { ${links} };
    struct List {
      Node* tail = nullptr; Node* head = nullptr;
      void add() { Node* n = new Node(); n->prev = tail; if (tail) tail->next = n; else head = n; tail = n; }
      ~List() { while (head) { Node* n = head; head = n->next; delete n; } }
    };`;
  const expected = [
    ['List::head', 'owns'],
    ['List::tail', 'observes'],
    ['Node::prev', 'observes'],
  ];
  for (const order of [expected, expected.toReversed()]) {
    const { contract, program, type } = sample(source);
    expect(order.map(([name]) => [name, contract(name).ownership])).toEqual(order);
    expect(linksOf(program, type('Node')).owning.map(({ name }) => name)).toEqual(['next']);
  }
});

test('a tree owns its children and observes its parent', () => {
  const { contract } = sample(`struct Tree {
    Tree* up; Tree* left; Tree* right;
    void grow() { left = new Tree(); left->up = this; right = new Tree(); right->up = this; }
    ~Tree() { delete left; delete right; }
  };`);
  expect(['up', 'left', 'right'].map((link) => contract(`Tree::${link}`).ownership)).toEqual(['observes', 'owns', 'owns']);
});

test.for([
  ['', 'Box main.cpp:1'],
  ['void a(Box& box) { delete box.p; }', undefined],
  ['void unseen(Cell*); void a(Box& box) { unseen(box.p); }', undefined],
  ['void a(Box& box) { std::unique_ptr<Cell> taken(box.p); }', undefined],
])('a member is abandoned only when nothing frees it or hands it on: %s', ([rest, where]) => {
  const { program, keeper } = sample(`${CELL} struct Box { Cell* p; Box() : p(new Cell) {} }; ${rest}`);
  const allocation = abandonedIn(program, keeper('Box::p'));
  expect(allocation && whereIs(allocation)).toBe(where);
});
