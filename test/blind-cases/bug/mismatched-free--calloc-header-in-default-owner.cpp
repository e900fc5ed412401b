#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <memory>

extern "C" {

typedef struct wav_info {
    int channels;
    int rate;
} wav_info;

int wav_probe(const char* bytes, size_t size, wav_info** out) {
    *out = NULL;
    if (size < 6 || memcmp(bytes, "RIFF", 4) != 0)
        return -1;
    wav_info* info = (wav_info*)calloc(1, sizeof(wav_info)); // expect: mismatched-free
    if (!info)
        return -2;
    info->channels = bytes[4];
    info->rate = bytes[5] * 1000;
    *out = info;
    return 0;
}
}

namespace media {

using InfoPtr = std::unique_ptr<wav_info>;

int bytesPerSecond(const char* bytes, size_t size) {
    wav_info* raw = nullptr;
    if (wav_probe(bytes, size, &raw) != 0) // expect: mismatched-free
        return 0;
    InfoPtr info(raw); // expect: mismatched-free
    if (info->channels > 8)
        return 0;
    return info->channels * info->rate * 2; // expect: mismatched-free
} // expect: mismatched-free

}  // namespace media

int main() {
    const char header[] = {'R', 'I', 'F', 'F', 2, 48};
    std::printf("%d\n", media::bytesPerSecond(header, sizeof header));
    return 0;
}
