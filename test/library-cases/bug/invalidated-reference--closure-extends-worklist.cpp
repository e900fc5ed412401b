#include <iostream>
#include <map>
#include <set>
#include <vector>

using Graph = std::multimap<int, int>;

std::vector<int> reachable(const Graph& edges, int root) {
  std::vector<int> order{root};
  std::set<int> seen{root};
  auto visit = [&](int node) {
    if (seen.insert(node).second) order.push_back(node);  // expect: invalidated-reference
  };
  visit(0);  // the runtime module is always linked

  for (int node : order) {  // expect: invalidated-reference
    auto [first, last] = edges.equal_range(node);
    for (; first != last; ++first) visit(first->second);  // expect: invalidated-reference
  }
  return order;
}

int main() {
  const Graph imports{{1, 2}, {1, 3}, {2, 4}, {3, 4}};
  for (int id : reachable(imports, 1)) std::cout << id << ' ';
  std::cout << '\n';
}
