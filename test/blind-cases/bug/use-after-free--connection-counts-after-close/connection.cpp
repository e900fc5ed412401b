#include "connection.h"
#include <cstdio>
#include <cstring>

void Connection::close() {
    std::printf("#%d closed after %d lines\n", id_, lines_);
    delete this; // expect: use-after-free
}

bool Connection::onData(const char* line) {
    bool alive = true;
    if (std::strcmp(line, "QUIT") == 0) {
        close(); // expect: use-after-free
        alive = false;
    } else {
        std::printf("#%d %s\n", id_, line);
    }
    ++lines_; // expect: use-after-free
    return alive;
}
