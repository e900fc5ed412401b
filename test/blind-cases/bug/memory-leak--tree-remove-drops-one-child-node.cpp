#include <iostream>
using namespace std;

struct Node {
    int key;
    Node* left;
    Node* right;
    Node(int k) : key(k), left(NULL), right(NULL) {}
};

Node* insert(Node* root, int key) {
    if (root == NULL)
        return new Node(key); // expect: memory-leak
    if (key < root->key)
        root->left = insert(root->left, key);
    else
        root->right = insert(root->right, key);
    return root;
}

Node* removeKey(Node* root, int key) {
    if (root == NULL)
        return NULL;
    if (key < root->key) {
        root->left = removeKey(root->left, key); // expect: memory-leak
    } else if (key > root->key) {
        root->right = removeKey(root->right, key); // expect: memory-leak
    } else if (root->left == NULL) {
        Node* child = root->right;
        delete root;
        return child;
    } else if (root->right == NULL) {
        return root->left; // expect: memory-leak
    } else {
        Node* next = root->right;
        while (next->left != NULL)
            next = next->left;
        root->key = next->key;
        root->right = removeKey(root->right, root->key); // expect: memory-leak
    }
    return root;
}

void destroy(Node* root) {
    if (root == NULL)
        return;
    destroy(root->left);
    destroy(root->right);
    delete root;
}

int main() {
    Node* root = NULL;
    int keys[] = {50, 30, 70, 20};
    for (int i = 0; i < 4; i++)
        root = insert(root, keys[i]);
    root = removeKey(root, 30); // expect: memory-leak
    cout << root->key << endl;
    destroy(root);
    return 0;
}
