#pragma once

#include <cstddef>

namespace simd {
float *allocate(size_t count);
void release(float *p);
} // namespace simd
