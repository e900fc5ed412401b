#include <cstdio>

struct Clip {
    float *samples;
    int frames;
    int channels;
};

static Clip record(int frames, int channels) {
    Clip c;
    c.samples = new float[frames * channels](); // expect: memory-leak
    c.frames = frames;
    c.channels = channels;
    return c;
}

static void toMono(Clip &c) {
    if (c.channels == 1)
        return;
    float *mono = new float[c.frames];
    for (int i = 0; i < c.frames; ++i) {
        float sum = 0;
        for (int ch = 0; ch < c.channels; ++ch)
            sum += c.samples[i * c.channels + ch];
        mono[i] = sum / c.channels;
    }
    c.samples = mono; // expect: memory-leak
    c.channels = 1;
}

int main() {
    Clip c = record(64, 2); // expect: memory-leak
    toMono(c); // expect: memory-leak
    printf("%f\n", c.samples[0]);
    delete[] c.samples;
    return 0;
}
