#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstring>
#include <memory>

using Bytes = std::unique_ptr<uint8_t>;

struct Datagram {
    Bytes data; // expect: array-owner-mismatch
    size_t size = 0;
};

static Datagram build(const char *text)
{
    Datagram d;
    d.size = strlen(text) + 2;
    d.data.reset(new uint8_t[d.size]); // expect: array-owner-mismatch
    uint8_t *p = d.data.get();
    p[0] = 0x80;
    p[1] = static_cast<uint8_t>(d.size);
    memcpy(p + 2, text, d.size - 2);
    return d;
}

static unsigned checksum(const Datagram &d)
{
    unsigned sum = 0;
    for (size_t i = 0; i < d.size; ++i)
        sum += d.data.get()[i];
    return sum;
}

int main()
{
    Datagram d = build("ping");
    printf("%u\n", checksum(d));
    return 0;
}
