#include <iostream>
using namespace std;

class Tree {
    struct Node {
        int key;
        Node* child[2];
    };
    Node* root;

public:
    Tree() : root(nullptr) {}
    Tree(const Tree&) = delete;
    Tree& operator=(const Tree&) = delete;

    ~Tree() {
        Node* next;
        for (Node* n = root; n != nullptr; n = next) {
            if (n->child[0] == nullptr) {
                next = n->child[1];
                delete n;
            } else {
                next = n->child[0];
                n->child[0] = next->child[1];
                next->child[1] = n;
            }
        }
    }

    bool insert(int key) {
        Node** slot = &root;
        while (*slot != nullptr) {
            if ((*slot)->key == key)
                return false;
            slot = &(*slot)->child[key > (*slot)->key];
        }
        *slot = new Node{key, {nullptr, nullptr}};
        return true;
    }
};

int main() {
    Tree tree;
    int keys[] = {5, 2, 8, 2, 1, 3};
    for (int key : keys)
        cout << tree.insert(key) << endl;
    return 0;
}
