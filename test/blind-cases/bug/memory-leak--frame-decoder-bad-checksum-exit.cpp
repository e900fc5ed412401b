#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstring>

namespace wire {
enum Status { kOk, kShort, kVersion, kChecksum, kTooBig, kOption };

struct Frame {
    int type;
    int ttl;
    int window;
    bool urgent;
    size_t size;
    uint8_t* body;
};

Status decode(const uint8_t* in, size_t n, Frame* out) {
    if (n < 5)
        return kShort;
    if (in[0] != 1)
        return kVersion;
    size_t size = in[2];
    size_t options = in[3];
    if (size > 64)
        return kTooBig;
    if (n < 5 + size + options)
        return kShort;
    uint8_t* body = new uint8_t[size + 1]; // expect: memory-leak
    memcpy(body, in + 4 + options, size);
    body[size] = 0;
    int ttl = 64;
    int window = 1;
    bool urgent = false;
    for (size_t i = 0; i < options; ++i) {
        int value = in[4 + i] & 15;
        switch (in[4 + i] >> 4) {
            case 0:
                break;
            case 1:
                ttl = value * 8;
                break;
            case 2:
                window = 1 << value;
                break;
            case 3:
                urgent = value != 0;
                break;
            default:
                delete[] body;
                return kOption;
        }
    }
    if (urgent && ttl == 0) {
        delete[] body;
        return kOption;
    }
    uint8_t sum = 0;
    for (size_t i = 0; i < size; ++i)
        sum ^= body[i];
    if (sum != in[4 + options + size]) {
        fprintf(stderr, "checksum %d\n", sum);
        return kChecksum; // expect: memory-leak
    }
    out->type = in[1];
    out->ttl = ttl;
    out->window = window;
    out->urgent = urgent;
    out->size = size;
    out->body = body;
    return kOk;
}
} // namespace wire

int main() {
    const uint8_t packet[] = {1, 7, 2, 1, 0x12, 5, 6, 9};
    wire::Frame f;
    if (wire::decode(packet, sizeof packet, &f) == wire::kOk)
        delete[] f.body;
    return 0;
}
