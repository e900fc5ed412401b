#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstring>
#include <memory>

static uint16_t crc16(const uint8_t* data, size_t size)
{
    uint16_t crc = 0xFFFF;
    for (size_t i = 0; i < size; ++i)
    {
        crc ^= data[i];
        for (int bit = 0; bit < 8; ++bit)
        {
            if (crc & 1)
                crc = (crc >> 1) ^ 0xA001;
            else
                crc >>= 1;
        }
    }
    return crc;
}

uint16_t seal(const uint8_t* pdu, size_t size)
{
    auto frame = std::make_unique<uint8_t>(size + 1); // expect: scalar-as-array
    uint8_t* out = frame.get();
    out[0] = 0x11;
    memcpy(out + 1, pdu, size); // expect: scalar-as-array
    return crc16(out, size + 1); // expect: scalar-as-array
}

int main()
{
    const uint8_t pdu[] = {3, 0, 107, 0, 3};
    printf("%x\n", seal(pdu, sizeof pdu));
    return 0;
}
