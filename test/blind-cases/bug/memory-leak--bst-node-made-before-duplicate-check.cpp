#include <cstddef>
#include <iostream>

using namespace std;

struct Node {
  int key;
  Node *left;
  Node *right;
};

bool insert(Node *&root, int key) {
  Node *fresh = new Node{key, NULL, NULL}; // expect: memory-leak
  if (root == NULL) {
    root = fresh;
    return true;
  }
  Node *parent = NULL;
  Node *cur = root;
  while (cur != NULL) {
    if (key == cur->key)
      return false; // expect: memory-leak
    parent = cur;
    cur = key < cur->key ? cur->left : cur->right;
  }
  if (key < parent->key)
    parent->left = fresh;
  else
    parent->right = fresh;
  return true;
}

void destroy(Node *n) {
  if (!n)
    return;
  destroy(n->left);
  destroy(n->right);
  delete n;
}

int main() {
  Node *root = NULL;
  int keys[] = {5, 2, 8, 2};
  for (int key : keys)
    cout << insert(root, key) << endl;
  destroy(root);
  return 0;
}
