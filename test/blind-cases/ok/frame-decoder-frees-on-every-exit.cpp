#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <cstring>

enum Status { kOk, kShort, kVersion, kChecksum, kOption };

struct Frame {
    int ttl;
    int window;
    uint8_t* body;
    char* label;
};

static Status decode(const uint8_t* in, size_t n, Frame* out) {
    Status st = kOk;
    uint8_t* body = nullptr;
    char* label = nullptr;
    int ttl = 64;
    int window = 1;
    do {
        if (n < 5) {
            st = kShort;
            break;
        }
        if (in[0] != 1) {
            st = kVersion;
            break;
        }
        size_t size = in[2];
        size_t options = in[3];
        if (n < 5 + size + options) {
            st = kShort;
            break;
        }
        body = new uint8_t[size + 1]();
        memcpy(body, in + 4 + options, size);
        for (size_t i = 0; i < options && st == kOk; ++i) {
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
                    free(label);
                    label = strdup(value ? "urgent" : "bulk");
                    break;
                case 4:
                    free(label);
                    label = nullptr;
                    break;
                default:
                    st = kOption;
                    break;
            }
        }
        if (st != kOk)
            break;
        uint8_t sum = 0;
        for (size_t i = 0; i < size; ++i)
            sum ^= body[i];
        if (sum != in[4 + options + size])
            st = kChecksum;
    } while (false);
    if (st == kOk) {
        out->ttl = ttl;
        out->window = window;
        out->body = body;
        out->label = label;
    }
    if (st != kOk) {
        delete[] body;
        free(label);
    }
    return st;
}

int main() {
    uint8_t packet[] = {1, 7, 2, 1, 0x31, 5, 6, 3};
    for (int i = 0; i < 2; ++i) {
        Frame f;
        if (decode(packet, sizeof packet, &f) == kOk) {
            delete[] f.body;
            free(f.label);
        }
        ++packet[7];
    }
    return 0;
}
