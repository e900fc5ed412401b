#include <iostream>
#include <vector>

using namespace std;

class Graph
{
    int n;
    vector<vector<int>> adj;

    int visit(int v, int *seen)
    {
        seen[v] = 1; // expect: scalar-as-array
        int total = 1;
        for (int w : adj[v])
            if (!seen[w]) // expect: scalar-as-array
                total += visit(w, seen);
        return total;
    }

public:
    Graph(int count) : n(count), adj(count) {}

    void addEdge(int a, int b)
    {
        adj[a].push_back(b);
    }

    int reachable(int from)
    {
        int *seen = new int(n); // expect: scalar-as-array
        for (int i = 0; i < n; i++)
            seen[i] = 0; // expect: scalar-as-array
        int total = visit(from, seen);
        delete seen;
        return total;
    }
};

int main()
{
    Graph g(5);
    g.addEdge(0, 1);
    g.addEdge(1, 4);
    cout << g.reachable(0) << endl;
    return 0;
}
