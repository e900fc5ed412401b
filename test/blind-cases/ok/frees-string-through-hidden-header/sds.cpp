#include <cstddef>
#include <cstdlib>
#include <cstring>

#include "sds.h"

struct Header {
  size_t length;
};

sds sds_new(const char *text) {
  size_t n = strlen(text);
  Header *h = (Header *)malloc(sizeof(Header) + n + 1);
  if (!h)
    return NULL;
  h->length = n;
  memcpy(h + 1, text, n + 1);
  return (char *)(h + 1);
}

size_t sds_len(const sds s) {
  return ((Header *)s - 1)->length;
}

void sds_free(sds s) {
  if (s)
    free(s - sizeof(Header));
}
