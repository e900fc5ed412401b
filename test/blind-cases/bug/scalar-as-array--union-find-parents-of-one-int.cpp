#include <iostream>

using namespace std;

int findRoot(int *parent, int x) {
  while (parent[x] != x)
    x = parent[x];
  return x;
}

int components(int n, const int edges[][2], int m) {
  int *parent = new int(n); // expect: scalar-as-array
  for (int i = 0; i < n; i++)
    parent[i] = i; // expect: scalar-as-array
  int count = n;
  for (int i = 0; i < m; i++) {
    int a = findRoot(parent, edges[i][0]);
    int b = findRoot(parent, edges[i][1]);
    if (a != b) {
      parent[a] = b;
      count--;
    }
  }
  delete parent;
  return count;
}

int main() {
  int edges[][2] = {{0, 1}, {2, 3}};
  cout << components(6, edges, 2) << endl;
  return 0;
}
