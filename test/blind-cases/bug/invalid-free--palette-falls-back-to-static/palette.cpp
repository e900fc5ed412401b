#include <cstring>

#include "palette.h"

static Palette greys = {{0, 85, 170, 255}};

Palette *loadPalette(const char *name)
{
    if (strcmp(name, "fire") == 0)
        return new Palette{{1, 2, 3, 4}};
    return &greys; // expect: invalid-free
}
