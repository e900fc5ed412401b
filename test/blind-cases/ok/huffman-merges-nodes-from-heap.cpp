#include <iostream>
#include <queue>
#include <vector>

using namespace std;

struct Tree {
    int weight;
    Tree *zero;
    Tree *one;

    Tree(int w, Tree *a = NULL, Tree *b = NULL) : weight(w), zero(a), one(b) {}

    Tree(const Tree &) = delete;
    Tree &operator=(const Tree &) = delete;

    ~Tree() {
        delete zero;
        delete one;
    }
};

struct Heavier {
    bool operator()(Tree *a, Tree *b) const {
        return a->weight > b->weight;
    }
};

Tree *build(const vector<int> &counts) {
    priority_queue<Tree *, vector<Tree *>, Heavier> pq;
    for (int c : counts)
        pq.push(new Tree(c));
    if (pq.empty())
        return NULL;
    while (pq.size() > 1) {
        Tree *a = pq.top();
        pq.pop();
        Tree *b = pq.top();
        pq.pop();
        pq.push(new Tree(a->weight + b->weight, a, b));
    }
    return pq.top();
}

int main() {
    Tree *t = build({5, 9, 12, 13});
    if (t)
        cout << t->weight << endl;
    delete t;
    return 0;
}
