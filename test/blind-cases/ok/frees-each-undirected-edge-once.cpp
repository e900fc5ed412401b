#include <cstddef>
#include <iostream>
#include <set>
#include <vector>

using namespace std;

struct Edge {
  int a;
  int b;
};

class Graph {
  vector<vector<Edge *>> adj;

public:
  Graph(int n) : adj(n) {
  }

  Graph(const Graph &) = delete;

  ~Graph() {
    set<Edge *> distinct;
    for (auto &edges : adj)
      distinct.insert(edges.begin(), edges.end());
    for (Edge *e : distinct)
      delete e;
  }

  void connect(size_t a, size_t b) {
    if (a >= adj.size() || b >= adj.size())
      return;
    Edge *e = new Edge{(int)a, (int)b};
    adj[a].push_back(e);
    adj[b].push_back(e);
  }
};

int main() {
  Graph g(3);
  g.connect(0, 1);
  g.connect(2, 2);
  cout << "ok" << endl;
  return 0;
}
