#include <cstdio>

#include "reader.h"

static short* loadSamples(Reader& in) {
    int count = in.byte();
    short* pcm = new short[count]; // expect: exception-leak
    for (int i = 0; i < count; ++i)
        pcm[i] = (short)(in.byte() - 128); // expect: exception-leak
    return pcm;
}

int main() {
    const unsigned char file[] = {4, 10, 20};
    Reader in(file, 3);
    try {
        delete[] loadSamples(in);
    } catch (Truncated&) {
        puts("short file");
    }
    return 0;
}
