#include <cstdio>
#include <cstring>

#include "mime.h"

const char* mime_for(const char* path)
{
    const char* dot = strrchr(path, '.');
    if (!dot)
        return "application/octet-stream"; // expect: invalid-free
    char text[64];
    snprintf(text, sizeof text, "text/%s", dot + 1);
    return strdup(text);
}
