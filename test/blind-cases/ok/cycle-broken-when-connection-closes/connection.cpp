#include "connection.h"

namespace net {

void Connection::open() {
    auto self = shared_from_this();
    onLine_ = [self](const std::string& line) {
        if (!line.empty())
            ++self->lines_;
    };
}

void Connection::receive(const std::string& line) {
    if (onLine_)
        onLine_(line);
}

void Connection::close() {
    decltype(onLine_) finished;
    finished.swap(onLine_);
}

}  // namespace net
