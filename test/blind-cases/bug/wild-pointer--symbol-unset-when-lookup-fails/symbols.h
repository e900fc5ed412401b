#pragma once

struct Symbol
{
    const char* name;
    int slot;
};

bool lookup(const char* name, const Symbol** out);
