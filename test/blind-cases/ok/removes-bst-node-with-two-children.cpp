#include <cstddef>
#include <iostream>

using namespace std;

struct Node {
  int key;
  Node *left;
  Node *right;
};

Node *insert(Node *n, int key) {
  if (!n)
    return new Node{key, NULL, NULL};
  if (key < n->key)
    n->left = insert(n->left, key);
  else if (key > n->key)
    n->right = insert(n->right, key);
  return n;
}

Node *erase(Node *n, int key) {
  if (!n)
    return NULL;
  if (key < n->key) {
    n->left = erase(n->left, key);
  } else if (key > n->key) {
    n->right = erase(n->right, key);
  } else if (n->left && n->right) {
    Node *next = n->right;
    while (next->left)
      next = next->left;
    n->key = next->key;
    n->right = erase(n->right, next->key);
  } else {
    Node *old = n;
    n = n->left ? n->left : n->right;
    delete old;
  }
  return n;
}

int main() {
  Node *root = NULL;
  insert(root = insert(root, 5), 3);
  insert(root, 8);
  while (root) {
    cout << root->key << endl;
    root = erase(root, root->key);
  }
  return 0;
}
