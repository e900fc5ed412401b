#include "wave.h"

[[noreturn]] static void reject(short *pcm, const char *why)
{
    delete[] pcm;
    throw WaveError{why};
}

short *loadWave(const unsigned char *file, int size)
{
    if (size < 1)
        reject(nullptr, "empty");
    short *pcm = new short[file[0]];
    for (int i = 0; i < file[0]; ++i)
    {
        if (i + 1 >= size)
            reject(pcm, "truncated");
        pcm[i] = file[i + 1] - 128;
    }
    return pcm;
}
