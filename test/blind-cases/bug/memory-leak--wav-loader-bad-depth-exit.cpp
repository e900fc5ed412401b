#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>

typedef int32_t result_t;
enum { SND_OK = 0, SND_ESHORT = -1, SND_EMAGIC = -2, SND_EDEPTH = -3, SND_ENOMEM = -4 };

struct Sample {
    int16_t* frames;
    size_t count;
};

static result_t decodeWav(const uint8_t* data, size_t size, Sample* out) {
    if (size < 6)
        return SND_ESHORT;
    if (memcmp(data, "RIFF", 4) != 0)
        return SND_EMAGIC;
    size_t count = data[5];
    int16_t* pcm = (int16_t*)calloc(count, sizeof(int16_t)); // expect: memory-leak
    if (!pcm)
        return SND_ENOMEM;
    if (size < 6 + count) {
        free(pcm);
        return SND_ESHORT;
    }
    switch (data[4]) {
    case 8:
        for (size_t i = 0; i < count; ++i)
            pcm[i] = (int16_t)((data[6 + i] - 128) * 256);
        break;
    case 0:
        break;
    default:
        fprintf(stderr, "unsupported depth %d\n", data[4]);
        return SND_EDEPTH; // expect: memory-leak
    }
    out->frames = pcm;
    out->count = count;
    return SND_OK;
}

int main() {
    const uint8_t file[] = {'R', 'I', 'F', 'F', 24, 2, 10, 20};
    Sample sample;
    if (decodeWav(file, sizeof file, &sample) == SND_OK)
        free(sample.frames);
    return 0;
}
