#include <cstdio>
#include <memory>
#include <vector>

struct Message {
    int hops = 0;
};
using MessagePtr = std::shared_ptr<Message>;

struct Mailbox {
    bool muted = false;
    std::vector<MessagePtr> inbox;
    void deliver(MessagePtr message) {
        inbox.push_back(std::move(message));
    }
};

static void broadcast(std::vector<Mailbox>& boxes) {
    MessagePtr message = std::make_shared<Message>();
    for (Mailbox& box : boxes) {
        if (box.muted)
            continue;
        message->hops++; // expect: empty-smart-pointer
        box.deliver(std::move(message)); // expect: empty-smart-pointer
    }
}

int main() {
    std::vector<Mailbox> boxes(3);
    boxes[1].muted = true;
    broadcast(boxes);
    std::printf("%zu\n", boxes[2].inbox.size());
    return 0;
}
