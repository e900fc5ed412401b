#include <cstdio>

struct Trace {
  const char *name;
  Trace *outer;
};

static Trace *current = nullptr;

static void dump() {
  for (Trace *t = current; t; t = t->outer)
    puts(t->name);
}

static int handle(const char *name, int depth) {
  Trace trace = {name, current};
  current = &trace;
  int status = 0;
  if (depth > 0)
    status = handle("subrequest", depth - 1);
  else
    dump();
  current = trace.outer;
  return status;
}

int main() {
  handle("request", 2);
  dump();
  return 0;
}
