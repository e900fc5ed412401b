#include <cstdio>

#include "plugin.h"

static int findStereo()
{
    for (int id = 0; id < 4; ++id)
    {
        EffectHandle fx = instantiate(id); // expect: memory-leak
        if (!fx)
            break;
        if (fx->inputs() == 2)
            return id; // expect: memory-leak
        delete fx;
    }
    return -1;
}

int main()
{
    printf("%d\n", findStereo());
    return 0;
}
