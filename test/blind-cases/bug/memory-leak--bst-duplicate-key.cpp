#include <iostream>

using namespace std;

struct TreeNode {
    int key;
    TreeNode* left;
    TreeNode* right;
    TreeNode(int k) : key(k), left(NULL), right(NULL) {}
};

bool insert(TreeNode*& root, int key) {
    TreeNode* fresh = new TreeNode(key); // expect: memory-leak
    if (root == NULL) {
        root = fresh;
        return true;
    }
    TreeNode* parent = NULL;
    TreeNode* cur = root;
    while (cur != NULL) {
        parent = cur;
        if (key == cur->key) {
            cout << "Duplicate " << key << endl;
            return false; // expect: memory-leak
        }
        cur = key < cur->key ? cur->left : cur->right;
    }
    if (key < parent->key)
        parent->left = fresh;
    else
        parent->right = fresh;
    return true;
}

void destroy(TreeNode* node) {
    if (node == NULL)
        return;
    destroy(node->left);
    destroy(node->right);
    delete node;
}

int main() {
    TreeNode* root = NULL;
    int keys[] = {50, 30, 70, 30, 60};
    for (int i = 0; i < 5; i++)
        insert(root, keys[i]);
    destroy(root);
    return 0;
}
