#include <iostream>
#include <vector>

using namespace std;

struct Vertex {
  int distance;
  bool done;
};

int settleAll(vector<Vertex> &vertices) {
  int last = -1;
  while (true) {
    Vertex *nearest;
    bool found = false;
    for (Vertex &v : vertices) {
      if (v.done)
        continue;
      if (!found || v.distance < nearest->distance) {
        nearest = &v;
        found = true;
      }
    }
    if (!found)
      break;
    nearest->done = true;
    last = nearest->distance;
  }
  return last;
}

int main() {
  vector<Vertex> vertices = {{4, false}, {1, false}};
  cout << settleAll(vertices) << endl;
  return 0;
}
