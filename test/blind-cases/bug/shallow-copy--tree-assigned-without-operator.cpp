#include <iostream>

using namespace std;

class Tree
{ // expect: shallow-copy

    struct Node
    {
        int key;
        Node* left;
        Node* right;
    };

    Node* root;

    static Node* clone(Node* n)
    {
        return n ? new Node{n->key, clone(n->left), clone(n->right)} : nullptr;
    }

    static void destroy(Node* n)
    {
        if (!n)
            return;
        destroy(n->left); // expect: shallow-copy
        destroy(n->right);
        delete n; // expect: shallow-copy
    }

public:
    Tree() : root(nullptr)
    {
    }

    Tree(const Tree& other) : root(clone(other.root))
    {
    }

    ~Tree()
    {
        destroy(root);
    }

    void add(int key)
    {
        Node** at = &root;
        while (*at)
            at = key < (*at)->key ? &(*at)->left : &(*at)->right;
        *at = new Node{key, nullptr, nullptr};
    }
};

int main()
{
    Tree a;
    a.add(2);
    a.add(1);
    Tree backup;
    backup = a; // expect: shallow-copy
    cout << "saved" << endl;
    return 0;
}
