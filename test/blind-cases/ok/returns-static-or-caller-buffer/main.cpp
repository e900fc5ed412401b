#include <cstdio>

#include "status.h"

int main() {
  puts(status_line(200));
  puts(status_line(418));
  return 0;
}
