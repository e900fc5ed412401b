#include <cstdio>
#include <deque>
#include <memory>

namespace ui {

struct Event {
    int type = 0;
};

class EventQueue {
public:
    ~EventQueue() {
        for (Event* event : pending_)
            delete event;
    }
    bool post(Event* event) {
        if (pending_.size() >= 2)
            return false; // expect: memory-leak
        pending_.push_back(event);
        return true;
    }

private:
    std::deque<Event*> pending_;
};

void sendKey(EventQueue& queue, int key) {
    auto event = std::make_unique<Event>(); // expect: memory-leak
    event->type = key;
    if (!queue.post(event.release())) // expect: memory-leak
        std::printf("dropped key %d\n", key);
} // expect: memory-leak

}

int main() {
    ui::EventQueue queue;
    for (int key = 0; key < 3; ++key)
        ui::sendKey(queue, key);
    return 0;
}
