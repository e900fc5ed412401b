#include <cstdint>
#include <cstdio>
#include <cstdlib>

namespace simd {

template <typename T>
inline T* alignUp(T* pointer, size_t alignment) {
    uintptr_t bits = reinterpret_cast<uintptr_t>(pointer);
    return reinterpret_cast<T*>((bits + alignment - 1) & ~(alignment - 1));
}

void* fastMalloc(size_t size) {
    unsigned char* raw = static_cast<unsigned char*>(std::malloc(size + sizeof(void*) + 64));
    if (!raw)
        return nullptr;
    unsigned char** aligned = alignUp(reinterpret_cast<unsigned char**>(raw) + 1, 64);
    aligned[-1] = raw;
    return aligned;
}

void fastFree(void* pointer) {
    if (pointer)
        std::free(static_cast<unsigned char**>(pointer)[-1]);
}

}  // namespace simd

int main() {
    float* lanes = static_cast<float*>(simd::fastMalloc(16 * sizeof(float)));
    if (!lanes)
        return 1;
    float sum = 0;
    for (int i = 0; i < 16; ++i) {
        lanes[i] = i * 0.5f;
        sum += lanes[i];
    }
    simd::fastFree(lanes);
    std::printf("%f\n", sum);
    return 0;
}
