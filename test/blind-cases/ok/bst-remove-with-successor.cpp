#include <iostream>

using namespace std;

struct Node
{
    int key;
    Node* left;
    Node* right;
};

Node* add(Node* t, int k)
{
    if (!t)
        return new Node{k, NULL, NULL};
    if (k < t->key)
        t->left = add(t->left, k);
    else if (k > t->key)
        t->right = add(t->right, k);
    return t;
}

Node* drop(Node* t, int k)
{
    if (!t)
        return NULL;
    if (k < t->key)
    {
        t->left = drop(t->left, k);
    }
    else if (k > t->key)
    {
        t->right = drop(t->right, k);
    }
    else if (!t->left || !t->right)
    {
        Node* only = t->left ? t->left : t->right;
        delete t;
        t = only;
    }
    else
    {
        Node* m = t->right;
        while (m->left)
            m = m->left;
        t->key = m->key;
        t->right = drop(t->right, m->key);
    }
    return t;
}

int main()
{
    Node* root = NULL;
    for (int k : {5, 2, 8, 6, 9})
        root = add(root, k);
    while (root)
    {
        cout << root->key << endl;
        root = drop(root, root->key);
    }
    return 0;
}
