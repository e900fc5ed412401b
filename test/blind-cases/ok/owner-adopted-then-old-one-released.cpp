#include <cstdio>
#include <memory>

namespace proto {

struct Message {
    virtual ~Message() = default;
};

struct Login : Message {
    int user = 7;
};

struct Ping : Message {};

template <typename To, typename From>
std::unique_ptr<To> downcast(std::unique_ptr<From>& source) {
    std::unique_ptr<To> result(dynamic_cast<To*>(source.get()));
    if (result)
        source.release();
    return result;
}

int handle(std::unique_ptr<Message> message) {
    if (!message)
        return -1;
    if (auto login = downcast<Login>(message))
        return login->user;
    if (auto ping = downcast<Ping>(message))
        return 0;
    return -2;
}

}  // namespace proto

int main() {
    std::printf("%d\n", proto::handle(std::make_unique<proto::Login>()));
    std::printf("%d\n", proto::handle(std::make_unique<proto::Ping>()));
    std::printf("%d\n", proto::handle(std::make_unique<proto::Message>()));
    return 0;
}
