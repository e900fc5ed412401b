#include <cstddef>
#include <cstdio>
#include <string>

#include "status.h"

const char *status_text(int code, char *scratch, size_t size) {
  if (code == 200)
    return "OK";
  snprintf(scratch, size, "Status %d", code);
  return scratch;
}

const char *status_line(int code) {
  static std::string line;
  char scratch[32];
  line = "HTTP/1.1 ";
  line += status_text(code, scratch, sizeof scratch);
  return line.c_str();
}
