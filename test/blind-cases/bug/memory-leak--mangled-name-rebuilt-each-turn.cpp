#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <cstring>

static char *join(const char *a, const char *b) {
  size_t size = strlen(a) + strlen(b) + 3;
  char *out = (char *)malloc(size); // expect: memory-leak
  if (!out)
    abort();
  snprintf(out, size, "%s::%s", a, b);
  return out;
}

struct Scope {
  const char *name;
  const Scope *parent;
};

char *qualified_name(const Scope *scope) {
  char *name = strdup(scope->name); // expect: memory-leak
  if (!name)
    abort();
  for (scope = scope->parent; scope; scope = scope->parent)
    name = join(scope->name, name); // expect: memory-leak
  return name;
}

int main() {
  Scope outer = {"app", NULL};
  Scope inner = {"Widget", &outer};
  char *name = qualified_name(&inner);
  puts(name);
  free(name);
  return 0;
}
