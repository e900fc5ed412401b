#include <cstdio>
#include <memory>

struct Message {
    virtual ~Message() = default;
};

struct Ping : Message {
    int sequence = 7;
};

struct Quit : Message {};

template <class To, class From>
std::unique_ptr<To> takeAs(std::unique_ptr<From>& from) {
    std::unique_ptr<To> to(dynamic_cast<To*>(from.get()));
    if (to)
        from.release();
    return to;
}

static void dispatch(std::unique_ptr<Message> message) {
    if (auto ping = takeAs<Ping>(message))
        std::printf("ping %d\n", ping->sequence);
    else
        std::puts("other");
}

int main() {
    dispatch(std::make_unique<Ping>());
    dispatch(std::make_unique<Quit>());
    return 0;
}
