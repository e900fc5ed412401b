#include <cstdio>

#include "wave.h"

int main()
{
    const unsigned char file[] = {2, 10, 20};
    for (int size = 0; size < 4; ++size)
    {
        try
        {
            delete[] loadWave(file, size);
        }
        catch (const WaveError &e)
        {
            puts(e.why);
        }
    }
    return 0;
}
