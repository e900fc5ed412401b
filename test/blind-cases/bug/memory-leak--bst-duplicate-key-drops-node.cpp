#include <iostream>

using namespace std;

struct Node {
    int key;
    Node *left;
    Node *right;
};

void insert(Node *&root, int key) {
    Node *fresh = new Node{key, NULL, NULL}; // expect: memory-leak
    if (root == NULL) {
        root = fresh;
        return;
    }
    Node *cur = root;
    while (true) {
        if (key == cur->key)
            return; // expect: memory-leak
        Node *&next = key < cur->key ? cur->left : cur->right;
        if (next == NULL) {
            next = fresh;
            return;
        }
        cur = next;
    }
}

void destroy(Node *n) {
    if (!n)
        return;
    destroy(n->left);
    destroy(n->right);
    delete n;
}

int main() {
    Node *root = NULL;
    int keys[] = {5, 2, 8, 2};
    for (int k : keys)
        insert(root, k);
    cout << root->key << endl;
    destroy(root);
    return 0;
}
