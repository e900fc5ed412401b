#include "pstr.h"
#include <cstdio>

int main() {
    pstr key = pstr_new("user:1000");
    if (!key)
        return 1;
    printf("%s %zu\n", key, pstr_len(key));
    pstr_free(key);
    return 0;
}
