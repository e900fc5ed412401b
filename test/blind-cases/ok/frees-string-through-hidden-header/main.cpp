#include <cstdio>

#include "sds.h"

int main() {
  sds key = sds_new("user:1");
  if (!key)
    return 1;
  printf("%zu\n", sds_len(key));
  sds_free(key);
  return 0;
}
