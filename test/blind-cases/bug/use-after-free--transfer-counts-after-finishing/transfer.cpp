#include "transfer.h"

Transfer* Transfer::begin(long size, Stats& stats) {
    return new Transfer(size, stats);
}

void Transfer::finish() {
    ++stats_->finished;
    delete this; // expect: use-after-free
}

bool Transfer::onData(long count) {
    if (count <= 0)
        return true;
    remaining_ -= count;
    const bool more = remaining_ > 0;
    if (!more)
        finish(); // expect: use-after-free
    stats_->bytes += count; // expect: use-after-free
    return more;
}
