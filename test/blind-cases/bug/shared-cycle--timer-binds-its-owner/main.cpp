#include <cstdio>

#include "heartbeat.h"

int main() {
    auto heartbeat = std::make_shared<Heartbeat>(); // expect: shared-cycle
    heartbeat->start(); // expect: shared-cycle
    std::printf("%d\n", heartbeat->poll());
    return 0;
}
