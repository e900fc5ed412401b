#include <initializer_list>
#include <iostream>
#include <stack>

using namespace std;

struct Node {
    int key;
    int height;
    Node* kid[2];
};

int height(Node* n)
{
    return n ? n->height : 0;
}

void update(Node* n)
{
    n->height = 1 + max(height(n->kid[0]), height(n->kid[1]));
}

void turn(Node*& n, int side)
{
    Node* up = n->kid[side];
    n->kid[side] = up->kid[!side];
    up->kid[!side] = n;
    update(n);
    update(up);
    n = up;
}

void add(Node*& n, int key)
{
    if (!n) {
        n = new Node{key, 1, {NULL, NULL}};
        return;
    }
    int side = key > n->key;
    add(n->kid[side], key);
    update(n);
    if (height(n->kid[side]) - height(n->kid[!side]) > 1) {
        Node*& child = n->kid[side];
        if (height(child->kid[!side]) > height(child->kid[side]))
            turn(child, !side);
        turn(n, side);
    }
}

int main()
{
    Node* root = NULL;
    for (int k : {1, 2, 3, 7, 5, 4})
        add(root, k);
    cout << root->key << endl;
    stack<Node*> todo;
    todo.push(root);
    while (!todo.empty()) {
        Node* n = todo.top();
        todo.pop();
        if (!n)
            continue;
        todo.push(n->kid[0]);
        todo.push(n->kid[1]);
        delete n;
    }
    return 0;
}
