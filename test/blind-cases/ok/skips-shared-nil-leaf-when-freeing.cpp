#include <iostream>

using namespace std;

class RbTree {
  struct Node {
    int key;
    Node *left;
    Node *right;
  };

  Node nil;
  Node *root;

  void clear(Node *n) {
    if (n == &nil)
      return;
    clear(n->left);
    clear(n->right);
    delete n;
  }

public:
  RbTree() : nil{0, &nil, &nil}, root(&nil) {
  }

  RbTree(const RbTree &) = delete;

  ~RbTree() {
    clear(root);
  }

  void insert(int key) {
    Node **at = &root;
    while (*at != &nil)
      at = key < (*at)->key ? &(*at)->left : &(*at)->right;
    *at = new Node{key, &nil, &nil};
  }
};

int main() {
  RbTree empty;
  RbTree tree;
  tree.insert(4);
  tree.insert(1);
  cout << "ok" << endl;
  return 0;
}
