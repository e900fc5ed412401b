#include <utility>

struct Encoding {
  int filter;
  int size;
};

static Encoding *encode(int filter) {
  if (filter == 3)
    return nullptr;
  Encoding *e = new Encoding;
  e->filter = filter;
  e->size = 100 + (filter - 2) * (filter - 2);
  return e;
}

int chooseFilter(int filters) {
  Encoding *best = nullptr;
  for (int f = 0; f < filters; ++f) {
    Encoding *trial = encode(f);
    if (!trial)
      continue;
    if (!best || trial->size < best->size)
      std::swap(best, trial);
    delete trial;
  }
  if (!best)
    return -1;
  int filter = best->filter;
  delete best;
  return filter;
}

int main() {
  return chooseFilter(5) != 2;
}
