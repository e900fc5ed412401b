#include "heartbeat.h"

void Heartbeat::start() {
    beats_ = 0;
    timer_.setHandler(std::bind(&Heartbeat::beat, shared_from_this())); // expect: shared-cycle
}

int Heartbeat::poll() {
    timer_.fire();
    return beats_;
}

void Heartbeat::beat() {
    ++beats_;
}
