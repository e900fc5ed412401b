#include <iostream>
#include <memory>
#include <vector>

using namespace std;

struct Version {
  int value;
  shared_ptr<Version> left;
  shared_ptr<Version> right;
};

typedef shared_ptr<Version> Ref;

Ref insert(const Ref &node, int value) {
  if (!node)
    return make_shared<Version>(Version{value, nullptr, nullptr});
  Ref copy = make_shared<Version>(*node);
  if (value < node->value)
    copy->left = insert(node->left, value);
  else
    copy->right = insert(node->right, value);
  return copy;
}

int main() {
  vector<Ref> history(1);
  for (int v : {4, 2, 6}) {
    history.push_back(insert(history.back(), v));
  }
  Ref top = make_shared<Version>();
  top->left = history[3];
  top->right = history[3];
  cout << top->left->value << endl;
  return 0;
}
