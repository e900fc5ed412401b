#ifndef HEX_H
#define HEX_H

#include <cstddef>

namespace codec
{
char* to_hex(const unsigned char* data, size_t size);
}

#endif
