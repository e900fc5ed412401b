#include <cstdio>

#include "palette.h"

static unsigned shade(const char *name)
{
    Palette *p = loadPalette(name); // expect: invalid-free
    unsigned c = p->colours[2];
    delete p; // expect: invalid-free
    return c;
}

int main()
{
    printf("%u\n", shade("fire"));
    printf("%u\n", shade("ice"));
    return 0;
}
