#include <cstddef>
#include <cstdio>
#include <cstring>

#define SAFE_DELETE_ARRAY(p)                                                                                                     \
  do {                                                                                                                           \
    delete[] (p);                                                                                                                \
    (p) = NULL;                                                                                                                  \
  } while (0)
#define BAIL_IF(condition, code)                                                                                                 \
  if (condition) {                                                                                                               \
    rc = (code);                                                                                                                 \
    break;                                                                                                                       \
  }

int bindParameters(const char *sql, int supplied) {
  int rc = 0;
  int *offsets = NULL;
  char *copy = NULL;
  do {
    size_t n = strlen(sql);
    BAIL_IF(n == 0, 1)
    copy = new char[n + 1];
    strcpy(copy, sql);
    offsets = new int[n];
    int found = 0;
    for (size_t i = 0; i < n; ++i) {
      if (copy[i] == '?')
        offsets[found++] = (int)i;
    }
    SAFE_DELETE_ARRAY(copy);
    BAIL_IF(found != supplied, 2)
    if (found)
      printf("%d\n", offsets[0]);
  } while (false);
  SAFE_DELETE_ARRAY(copy);
  SAFE_DELETE_ARRAY(offsets);
  return rc;
}

int main() {
  bindParameters("", 0);
  bindParameters("a = ?", 2);
  return bindParameters("a = ?", 1);
}
