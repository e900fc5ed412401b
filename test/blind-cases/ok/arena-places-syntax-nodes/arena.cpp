#include <cstddef>
#include <cstdlib>

#include "arena.h"

Arena::~Arena() {
    for (void *b : blocks_)
        free(b);
}

void *Arena::take(size_t n) {
    void *b = malloc(n);
    if (!b)
        abort();
    blocks_.push_back(b);
    return b;
}
