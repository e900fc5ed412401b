#include <iostream>
#include <list>
#include <queue>
#include <vector>

using namespace std;

class Graph
{
    int V;
    vector<list<int>> adj;

public:
    Graph(int v) : V(v), adj(v)
    {
    }

    void addEdge(int a, int b)
    {
        adj[a].push_back(b);
    }

    bool isReachable(int s, int d)
    {
        bool* visited = new bool[V](); // expect: memory-leak
        queue<int> q;
        q.push(s);
        visited[s] = true;
        while (!q.empty())
        {
            int u = q.front();
            q.pop();
            for (int w : adj[u])
            {
                if (w == d)
                    return true; // expect: memory-leak
                if (!visited[w])
                {
                    visited[w] = true;
                    q.push(w);
                }
            }
        }
        delete[] visited;
        return false;
    }
};

int main()
{
    Graph g(3);
    g.addEdge(0, 1);
    g.addEdge(1, 2);
    cout << g.isReachable(0, 2) << endl;
    return 0;
}
