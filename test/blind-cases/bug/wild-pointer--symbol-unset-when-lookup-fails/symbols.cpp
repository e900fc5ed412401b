#include <cstring>

#include "symbols.h"

static const Symbol table[] = {{"pi", 0}, {"e", 1}};

bool lookup(const char* name, const Symbol** out)
{
    for (const Symbol& s : table)
    {
        if (strcmp(s.name, name) == 0)
        {
            *out = &s;
            return true;
        }
    }
    return false;
}
