#include "aligned.h"

int main() {
    float *block = simd::allocate(64);
    if (!block)
        return 1;
    for (int i = 0; i < 64; ++i)
        block[i] = 0;
    simd::release(block);
    return 0;
}
