#include <cstdlib>

#include "port.h"

static int fail(Error **error, const char *reason) {
  if (error)
    *error = new Error{reason};
  return -1;
}

int parse_port(const char *text, Error **error) {
  long value = strtol(text, nullptr, 10);
  if (value <= 0)
    return fail(error, "not a number");
  if (value > 65535)
    return fail(error, "too large");
  return (int)value;
}
