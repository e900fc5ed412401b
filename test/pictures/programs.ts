// Programs with no input. `SEE(...)` marks a line to compare, with the variables in scope. Each node's value is its name.
export const PRELUDE = `
struct Node { int value; Node* next; Node* prev; };
struct Tree { int value; Tree* left; Tree* right; };
Node* node(int value, Node* next = nullptr) { return new Node{value, next, nullptr}; }
void push(Node*& head, int value) { head = node(value, head); }
void append(Node** at, int value) { while (*at) at = &(*at)->next; *at = node(value); }
Tree* insert(Tree* root, int value) {
  if (!root) return new Tree{value, nullptr, nullptr};
  if (value < root->value) root->left = insert(root->left, value);
  else root->right = insert(root->right, value);
  return root;
}
void destroy(Tree* root) { if (root) { destroy(root->left); destroy(root->right); delete root; } }
struct Queue {
  Node* head = nullptr;
  Node* tail = nullptr;
  void add(int value) { Node* added = node(value); if (tail) tail->next = added; else head = added; tail = added; }
  void drop() { Node* old = head; head = head->next; if (!head) tail = nullptr; delete old; }
};
`;

const LIST = 'Node* head = node(1, node(2, node(3)));';
const TREE = 'Tree* root = nullptr; root = insert(root, 4); root = insert(root, 2); root = insert(root, 6); root = insert(root, 1); root = insert(root, 3);';

export const PROGRAMS = {
  'pushes by reference': 'Node* head = nullptr; SEE(head); push(head, 1); push(head, 2); SEE(head);',
  'appends through a pointer to a pointer': 'Node* head = nullptr; append(&head, 1); append(&head, 2); append(&head, 3); SEE(head);',
  'builds in a loop': 'Node* head = nullptr; for (int i = 1; i <= 4; i++) head = node(i, head); SEE(head);',
  'inserts in the middle': `${LIST} Node* added = node(9, head->next); SEE(head, added); head->next = added; SEE(head, added);`,
  'removes the head': `${LIST} Node* old = head; head = head->next; delete old; SEE(head, old);`,
  'removes by value': `${LIST} Node* at = head; while (at->next->value != 3) at = at->next; delete at->next; SEE(head, at); at->next = nullptr; SEE(head, at);`,
  'unlinks and forgets': `${LIST} head->next = head->next->next; SEE(head);`,
  'frees only the head': `${LIST} delete head; SEE(head);`,
  'frees every node': `${LIST} while (head) { Node* next = head->next; delete head; head = next; } SEE(head);`,
  'reverses': `${LIST} Node* done = nullptr; while (head) { Node* next = head->next; head->next = done; done = head; head = next; } SEE(head, done);`,
  'closes a ring': `${LIST} head->next->next->next = head; head = head->next; SEE(head);`,
  'links both ways': `${LIST} for (Node* at = head; at->next; at = at->next) at->next->prev = at; SEE(head);`,
  'finds the middle': `${LIST} Node* slow = head; Node* fast = head; while (fast && fast->next) { slow = slow->next; fast = fast->next->next; } SEE(head, slow, fast);`,
  'merges two lists': 'Node* a = node(1, node(4)); Node* b = node(2, node(3)); Node* head = nullptr; Node** end = &head; '
    + 'while (a && b) { if (a->value < b->value) { *end = a; a = a->next; } else { *end = b; b = b->next; } end = &(*end)->next; } *end = a ? a : b; SEE(head, a, b);',
  'keeps a queue': 'Queue queue; queue.add(1); queue.add(2); queue.add(3); queue.drop(); Node* head = queue.head; Node* tail = queue.tail; SEE(head, tail);',
  'fills an array': 'Node* all[3]; for (int i = 0; i < 3; i++) all[i] = node(i + 1); delete all[1]; Node* last = all[2]; SEE(last);',
  'grows a search tree': `${TREE} SEE(root);`,
  'rotates a tree': `${TREE} Tree* top = root->left; root->left = top->right; SEE(root, top); top->right = root; root = top; SEE(root, top);`,
  'frees a subtree': `${TREE} destroy(root->left); SEE(root); root->left = nullptr; SEE(root);`,
  'drops a subtree': `${TREE} root->left = nullptr; SEE(root);`,
};
