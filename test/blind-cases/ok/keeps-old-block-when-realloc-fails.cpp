#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <cstring>

bool collect(const char *const *parts, int count, char **out) {
  char *body = NULL;
  size_t size = 0;
  for (int i = 0; i < count; i++) {
    size_t n = strlen(parts[i]);
    char *old = body;
    body = (char *)realloc(body, size + n + 1);
    if (body == NULL) {
      free(old);
      return false;
    }
    memcpy(body + size, parts[i], n + 1);
    size += n;
  }
  *out = body;
  return true;
}

int main() {
  const char *parts[] = {"chunk one, ", "chunk two"};
  char *body;
  if (!collect(parts, 2, &body))
    return 1;
  puts(body);
  free(body);
  return 0;
}
