#include <cstdio>
#include <memory>
#include <vector>

struct Filter {
  virtual int apply(int pixel) const = 0;
};

struct Gamma : Filter {
  Gamma() : table(256) {
    for (int i = 0; i < 256; ++i)
      table[i] = i * i / 255;
  }

  int apply(int pixel) const override {
    return table[pixel & 255];
  }

  std::vector<int> table;
};

struct Invert : Filter {
  int apply(int pixel) const override {
    return 255 - pixel;
  }
};

int main() {
  std::vector<std::shared_ptr<Filter>> chain;
  chain.push_back(std::shared_ptr<Filter>(new Gamma));
  std::shared_ptr<Filter> last;
  last.reset(new Invert);
  chain.push_back(last);
  int pixel = 128;
  for (auto &filter : chain)
    pixel = filter->apply(pixel);
  printf("%d\n", pixel);
  return 0;
}
