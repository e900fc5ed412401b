#include <cstddef>
#include <cstdlib>
#include <iostream>

using namespace std;

struct Node
{
    int key;
    int height;
    Node *left, *right;
};

Node* newNode(int key)
{
    Node* node = new Node(); // expect: mismatched-free
    node->key = key;
    node->height = 1;
    return node;
}

Node* removeMin(Node* root)
{
    if (root->left == NULL)
    {
        Node* rest = root->right;
        free(root); // expect: mismatched-free
        return rest;
    }
    root->left = removeMin(root->left);
    return root;
}

int main()
{
    Node* root = newNode(5);
    root->left = newNode(2);
    root->right = newNode(9);
    while (root != NULL)
    {
        cout << root->key << endl;
        root = removeMin(root);
    }
    return 0;
}
