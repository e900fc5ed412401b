#include <iostream>
#include <memory>
#include <utility>

using namespace std;

struct Node
{
    int key;
    int height = 1;
    unique_ptr<Node> left;
    unique_ptr<Node> right;
};

unique_ptr<Node> rotateRight(unique_ptr<Node> top)
{
    unique_ptr<Node> pivot = std::move(top->left);
    top->left = std::move(pivot->right);
    pivot->right = std::move(top); // expect: empty-smart-pointer
    top->height = 1; // expect: empty-smart-pointer
    pivot->height = 2;
    return pivot;
}

int main()
{
    auto root = make_unique<Node>();
    root->key = 5;
    root->left = make_unique<Node>();
    root->left->key = 2;
    root = rotateRight(std::move(root));
    cout << root->key << endl;
    return 0;
}
