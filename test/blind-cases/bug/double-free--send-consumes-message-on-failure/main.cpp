#include "channel.h"

static bool publish(int size) {
    Message *m = new Message{size};
    if (channel_send(m) != SendResult::Sent) { // expect: double-free
        delete m; // expect: double-free
        return false;
    }
    return true;
}

int main() {
    publish(10);
    publish(9000);
    return 0;
}
