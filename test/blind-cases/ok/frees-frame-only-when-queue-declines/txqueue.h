#pragma once

struct Frame {
    int id;
};
enum class Push { Taken, Full, Invalid };

class TxQueue {
public:
    TxQueue() = default;
    TxQueue(const TxQueue&) = delete;
    ~TxQueue();
    Push push(Frame* frame);

private:
    Frame* ring_[2];
    int used_ = 0;
};
