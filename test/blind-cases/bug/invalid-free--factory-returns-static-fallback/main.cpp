#include "codec.h"
#include <cstdio>

static int reserveFor(const char* encoding, int size) {
    Codec* codec = codecFor(encoding); // expect: invalid-free
    int bytes = codec->bound(size);
    delete codec; // expect: invalid-free
    return bytes;
}

int main() {
    std::printf("%d\n", reserveFor("deflate", 100));
    std::printf("%d\n", reserveFor("br", 100));
    return 0;
}
