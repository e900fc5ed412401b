#include <iostream>
#include <queue>
#include <vector>

using namespace std;

struct Vertex {
    int dist;
    vector<Vertex*> out;
};

int distance(Vertex* from, Vertex* to)
{
    queue<Vertex*> open;
    from->dist = 0;
    open.push(from);
    while (!open.empty()) {
        Vertex* v = open.front();
        open.pop();
        if (v == to)
            return v->dist;
        for (Vertex* w : v->out) {
            if (w->dist < 0) {
                w->dist = v->dist + 1;
                open.push(w);
            }
        }
    }
    return -1;
}

int main()
{
    vector<Vertex*> all;
    vector<Vertex*> leaves;
    for (int i = 0; i < 4; i++) {
        Vertex* v = new Vertex{-1, {}};
        all.push_back(v);
        if (i > 0) {
            leaves.push_back(v);
            all[0]->out.push_back(v);
        }
    }
    cout << distance(all[0], leaves[0]) << endl;
    leaves.clear();
    while (!all.empty()) {
        delete all.back();
        all.pop_back();
    }
    return 0;
}
