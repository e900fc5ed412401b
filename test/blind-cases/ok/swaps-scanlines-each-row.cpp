#include <cstddef>
#include <cstdint>
#include <cstdio>

static void unfilter(uint8_t* cur, const uint8_t* prev, size_t n) {
    for (size_t i = 0; i < n; ++i)
        cur[i] = prev[i] + 1;
}

int lastPixel(size_t width, int height) {
    if (width == 0)
        return -1;
    uint8_t* block = new uint8_t[2 * width]();
    uint8_t* prev = block;
    uint8_t* cur = block + width;
    for (int y = 0; y < height; ++y) {
        unfilter(cur, prev, width);
        uint8_t* t = prev;
        prev = cur;
        cur = t;
    }
    int last = prev[width - 1];
    delete[] (prev < cur ? prev : cur);
    return last;
}

int main() {
    printf("%d\n", lastPixel(8, 3));
    printf("%d\n", lastPixel(8, 4));
    return 0;
}
