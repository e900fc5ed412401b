#ifndef STATUS_H
#define STATUS_H

#include <cstddef>

const char *status_text(int code, char *scratch, size_t size);
const char *status_line(int code);

#endif
