#include <cstdio>
#include <stdexcept>

class Listener
{
    int *slots_;
    int port_;

    Listener() : slots_(nullptr), port_(0) {}

public:
    explicit Listener(int port) : Listener()
    {
        slots_ = new int[16]();
        if (port <= 0 || port > 65535)
            throw std::invalid_argument("port");
        port_ = port;
    }

    Listener(const Listener &) = delete;
    Listener &operator=(const Listener &) = delete;

    ~Listener()
    {
        delete[] slots_;
    }

    int port() const
    {
        return port_;
    }
};

int main()
{
    for (int port : {80, -1}) {
        try {
            Listener l(port);
            printf("%d\n", l.port());
        } catch (const std::invalid_argument &) {
            puts("rejected");
        }
    }
    return 0;
}
