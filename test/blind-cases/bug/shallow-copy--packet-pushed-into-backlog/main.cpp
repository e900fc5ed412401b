#include <cstddef>
#include <cstdio>
#include <deque>

#include "packet.h"

int main() {
    std::deque<Packet> backlog;
    for (size_t n = 16; n < 64; n *= 2) {
        Packet p(n);
        backlog.push_back(p); // expect: shallow-copy
    }
    printf("%zu\n", backlog.size());
    return 0;
}
