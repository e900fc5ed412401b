#include <cstdio>

#include "deflater.h"

int main() {
    Deflater best(9);
    std::printf("%zu\n", best.feed("abracadabra"));
    return 0;
}
