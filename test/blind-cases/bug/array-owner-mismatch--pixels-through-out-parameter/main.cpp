#include "codec.h"
#include <cstdio>
#include <memory>

using PixelData = std::shared_ptr<std::uint8_t>;

int main() {
    const std::uint8_t runs[] = {3, 200, 2, 10};
    std::uint8_t* raw = nullptr;
    int count = 0;
    if (!decodeRle(runs, 2, &raw, &count))
        return 0;
    PixelData pixels(raw); // expect: array-owner-mismatch
    std::printf("%d\n", pixels.get()[count - 1]);
    return 0;
}
