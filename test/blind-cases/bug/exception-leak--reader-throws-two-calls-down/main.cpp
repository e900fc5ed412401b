#include <cstdio>

#include "reader.h"

static unsigned* readPalette(io::Reader& in, unsigned& count) {
    count = in.u8();
    if (count == 0)
        return nullptr;
    unsigned* colours = new unsigned[count]; // expect: exception-leak
    for (unsigned i = 0; i < count; ++i)
        colours[i] = in.u16(); // expect: exception-leak
    return colours;
}

int main() {
    const unsigned char file[] = {3, 0x12, 0x34, 0x56};
    io::Reader in(file, sizeof file);
    try {
        unsigned count = 0;
        unsigned* palette = readPalette(in, count);
        std::printf("%u colours\n", count);
        delete[] palette;
    } catch (const io::Truncated& error) {
        std::puts(error.what());
    }
    return 0;
}
