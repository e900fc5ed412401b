#include <cstdio>

#include "ticker.h"

int main() {
    Feed feed;
    auto ticker = std::make_shared<Ticker>(feed, true); // expect: bad-shared-from-this
    feed.publish(42);
    std::printf("%d\n", ticker->last());
    return 0;
}
