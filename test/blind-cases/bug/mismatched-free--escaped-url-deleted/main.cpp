#include <cstdio>

#include "url.h"

int main() {
    char *q = url::escape("a b c"); // expect: mismatched-free
    if (!q)
        return 1;
    puts(q);
    delete[] q; // expect: mismatched-free
    return 0;
}
