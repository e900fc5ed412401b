#include <cstdio>

#include "port.h"

static int port_or_default(const char *text) {
  Error *error;
  int port = parse_port(text, &error);
  if (port >= 0)
    return port;
  puts(error->reason);
  delete error;
  return 80;
}

int main() {
  port_or_default("443");
  port_or_default("x");
  parse_port("y", nullptr);
  return 0;
}
