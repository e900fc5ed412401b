#include <cstdio>
#include <stdexcept>

#include "wav.h"

long wav::mix(int channels, int rate)
{
    short* samples = new short[512](); // expect: exception-leak
    checkFormat(channels, rate); // expect: exception-leak
    long sum = 0;
    for (int i = 0; i < 512; i += channels)
        sum += samples[i];
    delete[] samples;
    return sum;
}

int main()
{
    try
    {
        wav::mix(6, 44100);
    }
    catch (const std::exception& e)
    {
        puts(e.what());
    }
    return 0;
}
