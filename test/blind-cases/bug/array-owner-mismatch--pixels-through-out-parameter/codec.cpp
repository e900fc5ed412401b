#include "codec.h"

bool decodeRle(const std::uint8_t* runs, int pairs, std::uint8_t** pixels, int* count) {
    int total = 0;
    for (int i = 0; i < pairs; ++i)
        total += runs[i * 2];
    if (total == 0)
        return false;
    std::uint8_t* out = new std::uint8_t[total]; // expect: array-owner-mismatch
    int at = 0;
    for (int i = 0; i < pairs; ++i)
        for (int k = 0; k < runs[i * 2]; ++k)
            out[at++] = runs[i * 2 + 1];
    *pixels = out;
    *count = total;
    return true;
}
