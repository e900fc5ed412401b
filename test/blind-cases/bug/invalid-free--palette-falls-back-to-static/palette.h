#pragma once

struct Palette
{
    unsigned colours[4];
};

Palette *loadPalette(const char *name);
