#include <cstdio>
#include <cstring>

typedef unsigned char MacAddress[6];

static bool isBroadcast(const unsigned char* mac) {
    for (int i = 0; i < 6; ++i) {
        if (mac[i] != 0xff)
            return false;
    }
    return true;
}

static int classify(const unsigned char* frame, int length) {
    if (length < 6)
        return -1;
    unsigned char* dest = new MacAddress; // expect: mismatched-free
    std::memcpy(dest, frame, sizeof(MacAddress));
    int kind = 0;
    if (isBroadcast(dest))
        kind = 2;
    else if (dest[0] & 1)
        kind = 1;
    delete dest; // expect: mismatched-free
    return kind;
}

int main() {
    const unsigned char frame[] = {1, 0, 0x5e, 0, 0, 1, 8, 0};
    std::printf("%d\n", classify(frame, sizeof frame));
    return 0;
}
