// Linked objects that a program in one file makes, and has no way to free.
import { expect, test } from 'vitest';
import { check, project } from '../check';

const tree = `#include <iostream>
struct Node { int key; Node* left; Node* right; };
Node* turned(Node* top) { Node* up = top->left; top->left = up->right; up->right = top; return up; }
Node* balanced(Node* node) { return node->left && !node->right ? turned(node) : node; }
Node* insert(Node* node, int key) {
  if (!node) return new Node{key, nullptr, nullptr};
  if (key < node->key) node->left = insert(node->left, key);
  else node->right = insert(node->right, key);
  return balanced(node);
}
void read(Node*& root) {
  for (int key; std::cin >> key;) root = insert(root, key);
  root = turned(root);
}
`;

test('a tree that nothing frees is one finding', () => {
  const findings = project(`${tree}int main() { Node* root = nullptr; read(root); return root != nullptr; }`).findings();
  expect(findings.map(({ message }) => message)).toEqual(["Nothing in this program frees the 'Node' objects that are made here; free each with 'delete' when it is done with"]);
});

test.for([
  ['it is freed', 'void drop(Node* n) { if (!n) return; drop(n->left); drop(n->right); delete n; }\nint main() { Node* root = nullptr; read(root); drop(root); }'],
  ['code out of view gets it', 'void keep(Node*);\nint main() { Node* root = nullptr; read(root); keep(root); }'],
  ['a global holds it', 'Node* root;\nint main() { read(root); }'],
  ['the program never makes one', 'int main() { return 0; }'],
])('there is none when %s', ([, rest]) => check(tree + rest));

test('removing a node by its key is no way to free a list', () => {
  check(`struct Node { int key; Node* next; };
class List {
  Node* head = nullptr;
public:
  void add(int key) { head = new Node{key, head}; } // expect: member-leak
  void remove(int key) {
    for (Node** at = &head; *at; at = &(*at)->next) {
      Node* node = *at;
      if (node->key != key) continue;
      *at = node->next;
      delete node;
      return;
    }
  }
};`);
});

test('a destructor that pops as many nodes as it counted frees them all', () => {
  check(`struct Node { Node* next; };
class Pile {
  Node* top = nullptr;
  int count = 0;
public:
  Pile() {}
  Pile(const Pile&) = delete;
  ~Pile() { for (int left = count; left > 0; left--) pop(); }
  void push() { top = new Node{top}; count++; }
  void pop() { Node* old = top; top = top->next; count--; delete old; }
};
int main() { Pile pile; pile.push(); pile.push(); pile.push(); pile.push(); pile.push(); }`);
});
