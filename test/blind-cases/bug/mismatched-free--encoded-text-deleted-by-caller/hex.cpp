#include <cstddef>
#include <cstdlib>

#include "hex.h"

namespace codec
{
char* to_hex(const unsigned char* data, size_t size)
{
    static const char digits[] = "0123456789abcdef";
    char* out = static_cast<char*>(malloc(size * 2 + 1)); // expect: mismatched-free
    if (!out)
        return nullptr;
    for (size_t i = 0; i < size; ++i)
    {
        out[2 * i] = digits[data[i] >> 4];
        out[2 * i + 1] = digits[data[i] & 15];
    }
    out[size * 2] = 0;
    return out;
}
}
