#include <cstdio>
#include <stdexcept>

class Listener {
public:
    Listener(int port, int backlog)
        : slots_(new int[backlog]()), // expect: exception-leak
          port_(port) {
        if (port <= 0 || port > 65535)
            throw std::invalid_argument("port"); // expect: exception-leak
    }

    Listener(const Listener&) = delete;
    Listener& operator=(const Listener&) = delete;

    ~Listener() {
        delete[] slots_;
    }

    int port() const {
        return port_;
    }

private:
    int* slots_;
    int port_;
};

static bool start(int port) {
    try {
        Listener l(port, 16);
        printf("on %d\n", l.port());
        return true;
    } catch (const std::invalid_argument&) {
        return false;
    }
}

int main() {
    if (!start(70000))
        start(8080);
    return 0;
}
