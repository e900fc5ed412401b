#include <memory>

#include "session.h"

Session::Session() {
    tick_ = [this] {
        return shared_from_this()->ticks_;
    };
}

std::shared_ptr<Session> Session::create() {
    Session* raw = new Session;
    std::shared_ptr<Session> owner(raw);
    raw->arm();
    return owner;
}

void Session::arm() {
    std::weak_ptr<Session> self = shared_from_this();
    tick_ = [self] {
        auto strong = self.lock();
        return strong ? ++strong->ticks_ : 0;
    };
}

int Session::poll() {
    return tick_();
}
