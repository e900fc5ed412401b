#include "cache.h"
#include <cstdio>

int main() {
    gfx::TextureCache cache;
    std::printf("%d\n", cache.load("grass", 64)->width);
    std::printf("%d\n", cache.load("grass", 256)->width);
    return 0;
}
