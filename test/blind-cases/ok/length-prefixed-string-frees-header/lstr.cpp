#include <cstddef>
#include <cstdlib>
#include <cstring>
#include <new>

#include "lstr.h"

struct Header {
    size_t length;
};

lstr lstr_new(const char* text)
{
    size_t n = strlen(text);
    Header* h = (Header*)malloc(sizeof(Header) + n + 1);
    if (!h)
        return NULL;
    h->length = n;
    memcpy(h + 1, text, n + 1);
    return (char*)(h + 1);
}

size_t lstr_len(const char* str)
{
    return ((const Header*)str - 1)->length;
}

void lstr_free(lstr str)
{
    if (str)
        free(str - sizeof(Header));
}
