#include <cstdio>
#include <memory>
#include <type_traits>

namespace mem {

template <class T>
using Buffer = std::unique_ptr<T[]>;

template <class T, bool Many>
using Holder = std::unique_ptr<std::conditional_t<Many, T[], T>>;

template <class T>
std::shared_ptr<T> shareArray(T* items) {
    return std::shared_ptr<T>(items, std::default_delete<T[]>());
}

}

typedef float Vec3[3];

int main() {
    mem::Buffer<float> position(new Vec3());
    mem::Holder<int, true> indices(new int[6]());
    mem::Holder<int, false> count(new int(6));
    std::shared_ptr<short> samples = mem::shareArray(new short[8]());
    position[2] = 1.5f;
    indices[5] = *count;
    samples.get()[7] = 3;
    std::printf("%f %d %d\n", position[2], indices[5], samples.get()[7]);
    return 0;
}
