#include <cstddef>
#include <memory>
#include <string>

namespace rpc {
struct Reply {
    int id = 0;
    std::string body;
};

class Channel {
public:
    void send(const Reply* reply) {
        wire_ += std::to_string(reply->id);
        wire_ += reply->body;
    }

    size_t pending() const {
        return wire_.size();
    }

private:
    std::string wire_;
};

void answer(Channel& channel, int id) {
    auto reply = std::make_unique<Reply>(); // expect: memory-leak
    reply->id = id;
    reply->body = "pong";
    channel.send(reply.release()); // expect: memory-leak
}
}

int main() {
    rpc::Channel channel;
    rpc::answer(channel, 4);
    return channel.pending() == 0;
}
