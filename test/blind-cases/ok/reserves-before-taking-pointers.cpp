#include <cstdio>
#include <vector>

struct Slice {
  int offset;
  int length;
};

int totalLength(const std::vector<int> &lengths) {
  std::vector<Slice> slices;
  slices.reserve(lengths.size() + 1);
  slices.push_back(Slice{0, 0});
  Slice &summary = slices.front();
  for (int length : lengths) {
    slices.push_back(Slice{summary.length, length});
    summary.length += length;
  }
  return summary.length;
}

static void report(const std::vector<int> &lengths) {
  if (lengths.empty()) {
    puts("no slices");
    return;
  }
  printf("%d\n", totalLength(lengths));
}

int main() {
  report({});
  report({4, 5, 6});
  return 0;
}
