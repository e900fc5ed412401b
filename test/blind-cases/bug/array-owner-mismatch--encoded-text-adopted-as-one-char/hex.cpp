#include "hex.h"

namespace codec {

Result hexEncode(const void* data, std::size_t size, char*& text) {
    static const char digits[] = "0123456789abcdef";
    if (size == 0)
        return EmptyInput;
    const unsigned char* bytes = static_cast<const unsigned char*>(data);
    text = new char[size * 2 + 1]; // expect: array-owner-mismatch
    for (std::size_t i = 0; i < size; ++i) {
        text[2 * i] = digits[bytes[i] >> 4];
        text[2 * i + 1] = digits[bytes[i] & 15];
    }
    text[size * 2] = '\0';
    return Success;
}

}  // namespace codec
