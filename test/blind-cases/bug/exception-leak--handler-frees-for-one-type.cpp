#include <cstdio>

struct Timeout {};
struct Refused {};

static void transmit(const char* frame, int channel) {
    if (channel == 1)
        throw Timeout();
    if (channel == 2)
        throw Refused(); // expect: exception-leak
    std::puts(frame);
}

static bool sendHello(int channel) {
    char* frame = new char[32]; // expect: exception-leak
    std::snprintf(frame, 32, "HELLO %d", channel);
    try {
        transmit(frame, channel); // expect: exception-leak
    } catch (const Timeout&) {
        delete[] frame;
        return false;
    }
    delete[] frame;
    return true;
}

int main() {
    for (int channel = 0; channel < 3; ++channel) {
        try {
            sendHello(channel);
        } catch (const Refused&) {
            std::puts("refused");
        }
    }
    return 0;
}
