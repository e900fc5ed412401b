#include <iostream>
#include <vector>

using namespace std;

class Graph {
    int V;
    vector<vector<int>> adj;

    void visit(int v, bool seen[]) {
        seen[v] = true; // expect: scalar-as-array
        cout << v << " ";
        for (int w : adj[v])
            if (!seen[w]) // expect: scalar-as-array
                visit(w, seen);
    }

public:
    Graph(int n) : V(n), adj(n) {}
    void addEdge(int v, int w) { adj[v].push_back(w); }
    void DFS(int start) {
        bool* seen = new bool(V); // expect: scalar-as-array
        for (int i = 0; i < V; i++)
            seen[i] = false; // expect: scalar-as-array
        visit(start, seen);
        delete seen;
    }
};

int main() {
    Graph g(4);
    g.addEdge(0, 1);
    g.addEdge(1, 3);
    g.DFS(0);
    return 0;
}
