#include <stdio.h>

#include "dstr.h"

int main() {
    dstr line = dstr_new("GET");
    for (int i = 0; i < 3; i++)
        line = dstr_cat(line, " key");
    printf("%s (%zu)\n", line, dstr_len(line));
    dstr_free(line);
    return 0;
}
