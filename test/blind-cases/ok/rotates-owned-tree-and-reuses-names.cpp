#include <iostream>
#include <memory>
#include <utility>

using namespace std;

struct Node
{
    int key = 0;
    int level = 0;
    unique_ptr<Node> left;
    unique_ptr<Node> right;
};

void rotateLeft(unique_ptr<Node>& top)
{
    if (!top || !top->right)
        return;
    auto pivot = std::move(top->right);
    top->right = std::move(pivot->left);
    Node* old = top.get();
    pivot->left = std::move(top);
    top = std::move(pivot);
    old->level = 1;
    top->level = 0;
}

int main()
{
    auto root = make_unique<Node>();
    root->right = make_unique<Node>();
    root->right->key = 3;
    rotateLeft(root);
    cout << root->key << endl;
    return 0;
}
