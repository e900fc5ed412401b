#include <new>

#include "lstr.h"

int main()
{
    lstr key = lstr_new("user:1");
    if (!key)
        return 1;
    int bad = lstr_len(key) != 6;
    lstr_free(key);
    return bad;
}
