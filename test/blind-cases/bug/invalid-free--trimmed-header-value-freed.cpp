#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <cstring>

static char *trim(char *text) {
  while (*text == ' ' || *text == '\t')
    ++text;
  size_t n = strlen(text);
  while (n > 0 && text[n - 1] == ' ')
    text[--n] = 0;
  return text;
}

long content_length(const char *raw) {
  char *value = strdup(raw);
  if (!value)
    return -1;
  value = trim(value); // expect: invalid-free
  long length = -1;
  if (*value)
    length = strtol(value, NULL, 10);
  free(value); // expect: invalid-free
  return length;
}

int main() {
  long length = content_length("  512 ");
  if (length < 0)
    return 1;
  printf("%ld\n", length);
  return 0;
}
