#include <iostream>
#include <utility>

using namespace std;

template <typename T>
class SkewHeap {
  struct Node {
    T value;
    Node *left;
    Node *right;
  };

  Node *root = nullptr;

  static Node *meld(Node *a, Node *b) {
    if (!a)
      return b;
    if (!b)
      return a;
    if (b->value < a->value)
      std::swap(a, b);
    a->right = meld(a->right, b);
    std::swap(a->left, a->right);
    return a;
  }

public:
  SkewHeap() {
  }

  SkewHeap(const SkewHeap &) = delete;

  ~SkewHeap() {
    while (pop()) {
    }
  }

  void push(T v) {
    root = meld(root, new Node{v, nullptr, nullptr});
  }

  void absorb(SkewHeap &other) {
    Node *taken = other.root;
    other.root = nullptr;
    root = meld(root, taken);
  }

  bool pop() {
    if (!root)
      return false;
    Node *old = root;
    root = meld(old->left, old->right);
    delete old;
    return true;
  }
};

int main() {
  SkewHeap<int> a;
  SkewHeap<int> b;
  a.push(3);
  b.push(1);
  a.absorb(b);
  cout << a.pop() << endl;
  return 0;
}
