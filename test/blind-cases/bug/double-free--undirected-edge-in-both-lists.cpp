#include <iostream>
#include <vector>

using namespace std;

struct Edge {
    int a;
    int b;
    int weight;
};

class Graph {
    vector<vector<Edge*>> adj;

public:
    Graph(int n) : adj(n) {
    }

    Graph(const Graph&) = delete;

    ~Graph() {
        for (auto& edges : adj) {
            for (Edge* e : edges)
                delete e; // expect: double-free
        }
    }

    void connect(int a, int b, int weight) {
        Edge* e = new Edge{a, b, weight}; // expect: double-free
        adj[a].push_back(e);
        adj[b].push_back(e); // expect: double-free
    }
};

int main() {
    Graph g(3);
    g.connect(0, 1, 5);
    cout << "built" << endl;
    return 0;
}
