#include "codec.h"
#include <cstring>

namespace {

struct Deflate : Codec {
    int bound(int size) const override { return size + size / 8 + 11; }
};

struct Identity : Codec {
    int bound(int size) const override { return size; }
};

}

Codec* codecFor(const char* name) {
    if (std::strcmp(name, "deflate") == 0)
        return new Deflate;
    static Identity identity;
    return &identity; // expect: invalid-free
}
