#include <cstddef>
#include <iostream>
#include <queue>
#include <vector>

using namespace std;

struct Node {
    int weight;
    Node* left;
    Node* right;
};

struct Heavier {
    bool operator()(Node* a, Node* b) const {
        return a->weight > b->weight;
    }
};

Node* build(const vector<int>& weights) {
    priority_queue<Node*, vector<Node*>, Heavier> heap;
    for (int w : weights)
        heap.push(new Node{w, NULL, NULL});
    while (heap.size() > 1) {
        Node* a = heap.top();
        heap.pop();
        Node* b = heap.top();
        heap.pop();
        heap.push(new Node{a->weight + b->weight, a, b});
    }
    return heap.empty() ? NULL : heap.top();
}

void destroy(Node* root) {
    queue<Node*> todo;
    todo.push(root);
    while (!todo.empty()) {
        Node* n = todo.front();
        todo.pop();
        if (!n)
            continue;
        todo.push(n->left);
        todo.push(n->right);
        delete n;
    }
}

int main() {
    Node* root = build({5, 9, 12});
    if (root)
        cout << root->weight << endl;
    destroy(root);
    return 0;
}
