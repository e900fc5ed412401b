
#include "txqueue.h"

TxQueue::~TxQueue() {
    for (int i = 0; i < used_; ++i)
        delete ring_[i];
}

Push TxQueue::push(Frame* frame) {
    if (frame->id < 0) {
        delete frame;
        return Push::Invalid;
    }
    if (used_ == 2)
        return Push::Full;
    ring_[used_++] = frame;
    return Push::Taken;
}
