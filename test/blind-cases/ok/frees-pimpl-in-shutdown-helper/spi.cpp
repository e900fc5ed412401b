#include <utility>

#include "spi.h"

template <class T>
static void safeDelete(T*& p) {
    delete p;
    p = nullptr;
}

class SpiBus::Private {
public:
    int shift = 0;
};

SpiBus::SpiBus() : d_(new Private) {
}

SpiBus::~SpiBus() {
    shutdown();
}

void SpiBus::shutdown() {
    safeDelete(d_);
}

int SpiBus::transfer(int byte) {
    if (!d_)
        return -1;
    return std::exchange(d_->shift, byte);
}
