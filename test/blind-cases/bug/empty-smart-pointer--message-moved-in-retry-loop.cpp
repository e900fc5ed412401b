#include <cstdio>
#include <memory>
#include <string>
#include <vector>

namespace mail {

struct Message {
    std::string subject;
    int attempts = 0;
};
using MessagePtr = std::unique_ptr<Message>;

class Outbox {
public:
    explicit Outbox(bool online) : online_(online) {}
    bool deliver(MessagePtr message) {
        if (!online_)
            return false;
        sent_.push_back(std::move(message));
        return true;
    }

private:
    bool online_;
    std::vector<MessagePtr> sent_;
};

int send(Outbox& outbox, const std::string& subject) {
    if (subject.empty())
        return -1;
    auto message = std::make_unique<Message>();
    message->subject = subject;
    for (int attempt = 1; attempt <= 3; ++attempt) {
        message->attempts = attempt; // expect: empty-smart-pointer
        if (outbox.deliver(std::move(message))) // expect: empty-smart-pointer
            return attempt;
    }
    return -2;
}

}  // namespace mail

int main() {
    mail::Outbox outbox(false);
    std::printf("%d\n", mail::send(outbox, "invoice"));
    return 0;
}
