#include <cstddef>
#include <cstdint>
#include <cstdlib>

#include "aligned.h"

float *simd::allocate(size_t count) {
    void *base = malloc(count * sizeof(float) + 32 + sizeof(void *));
    if (!base)
        return nullptr;
    uintptr_t at = ((uintptr_t)base + sizeof(void *) + 31) & ~(uintptr_t)31;
    ((void **)at)[-1] = base;
    return (float *)at;
}

void simd::release(float *p) {
    if (p)
        free(((void **)p)[-1]);
}
