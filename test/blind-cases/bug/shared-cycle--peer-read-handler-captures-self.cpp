#include <cstdio>
#include <functional>
#include <memory>

class Peer : public std::enable_shared_from_this<Peer>
{
public:
    void start()
    {
        auto self = shared_from_this(); // expect: shared-cycle
        onData_ = [self](int n) { // expect: shared-cycle
            self->received_ += n;
        };
    }

    void feed(int n)
    {
        if (onData_)
            onData_(n);
    }

    int received() const
    {
        return received_;
    }

private:
    std::function<void(int)> onData_; // expect: shared-cycle
    int received_ = 0;
};

int main()
{
    auto peer = std::make_shared<Peer>(); // expect: shared-cycle
    peer->start(); // expect: shared-cycle
    for (int i = 1; i < 4; ++i)
        peer->feed(i * 100);
    printf("%d\n", peer->received());
    return 0;
}
