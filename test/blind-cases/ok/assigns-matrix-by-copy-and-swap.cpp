#include <algorithm>
#include <cstddef>
#include <iostream>
#include <utility>

using namespace std;

template <typename T>
class Grid {
  size_t n;
  T *cells;

public:
  explicit Grid(size_t n) : n(n), cells(new T[n]()) {
  }

  Grid(const Grid &o) : n(o.n), cells(new T[o.n]) {
    std::copy(o.cells, o.cells + n, cells);
  }

  Grid(Grid &&o) noexcept : n(o.n), cells(o.cells) {
    o.cells = nullptr;
    o.n = 0;
  }

  Grid &operator=(Grid o) {
    std::swap(n, o.n);
    std::swap(cells, o.cells);
    return *this;
  }

  ~Grid() {
    delete[] cells;
  }

  size_t size() const {
    return n;
  }
};

int main() {
  Grid<int> a(4);
  Grid<int> b(9);
  a = b;
  b = Grid<int>(2);
  cout << a.size() + b.size() << endl;
  return 0;
}
