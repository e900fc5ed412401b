#include <cstdio>

#include "transfer.h"

int main() {
    Stats stats;
    Transfer* transfer = Transfer::begin(1000, stats);
    while (transfer->onData(400))
        std::puts("waiting");
    std::printf("%ld\n", stats.bytes);
    return 0;
}
