#include <iostream>

using namespace std;

struct Node {
    int key;
    Node* left = nullptr;
    Node* right = nullptr;
    Node(int k) : key(k) {}
    ~Node() {
        delete left;
        delete right;
    }
};

void rotateRight(Node*& root) {
    Node* pivot = root->left;
    root->left = pivot->right;
    pivot->right = root;
    root = pivot;
}

void removeMin(Node*& root) {
    if (root->left) {
        removeMin(root->left);
        return;
    }
    Node* old = root;
    root = old->right;
    old->right = nullptr;
    delete old;
}

int main() {
    Node* root = new Node(30);
    root->left = new Node(20);
    root->left->left = new Node(10);
    rotateRight(root);
    removeMin(root);
    removeMin(root);
    cout << root->key << endl;
    delete root;
    return 0;
}
