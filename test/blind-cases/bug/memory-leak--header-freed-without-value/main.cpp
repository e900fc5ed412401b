#include <cstdio>

#include "header.h"

int main() {
    http_header* h = header_add(NULL, "Accept", "text/plain");
    h = header_add(h, "Connection", "close");
    for (http_header* i = h; i; i = i->next)
        printf("%s: %s\n", i->name, i->value);
    header_free_all(h); // expect: memory-leak
    return 0;
}
