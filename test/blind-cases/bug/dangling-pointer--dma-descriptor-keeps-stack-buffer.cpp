#include <cstddef>
#include <cstdint>
#include <cstdio>

struct DmaChannel {
    const uint8_t* source;
    size_t count;
};

static DmaChannel channel;

static void dma_start(const uint8_t* source, size_t count) {
    channel.source = source; // expect: dangling-pointer
    channel.count = count;
}

static void send_command(uint8_t opcode) {
    uint8_t packet[4] = {0xAA, opcode, 0, 0x55};
    dma_start(packet, sizeof packet); // expect: dangling-pointer
}

static unsigned dma_poll() {
    unsigned sum = 0;
    for (size_t i = 0; i < channel.count; i++)
        sum += channel.source[i]; // expect: dangling-pointer
    return sum;
}

int main() {
    send_command(3);
    printf("%u\n", dma_poll());
    return 0;
}
