#pragma once

struct WaveError
{
    const char *why;
};

short *loadWave(const unsigned char *file, int size);
