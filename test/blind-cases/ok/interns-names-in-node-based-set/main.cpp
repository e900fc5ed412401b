#include <cstdio>
#include <string>

#include "intern.h"

static const char *temporaryName(Interner &names, int n) {
  std::string local = "tmp." + std::to_string(n);
  return names.intern(local);
}

int main() {
  Interner names;
  const char *first = temporaryName(names, 0);
  const char *label = names.intern(std::string("loop") + ".end");
  for (int i = 1; i < 30; ++i)
    temporaryName(names, i);
  printf("%s %s\n", first, label);
  return 0;
}
