#include <cstdlib>
#include <cstring>

#include "header.h"

http_header* header_add(http_header* list, const char* name, const char* value) {
    http_header* h = (http_header*)malloc(sizeof *h);
    if (!h)
        abort();
    h->name = strdup(name);
    h->value = strdup(value); // expect: memory-leak
    h->next = list;
    return h;
}

void header_free_all(http_header* list) {
    while (list) {
        http_header* next = list->next;
        free(list->name);
        free(list); // expect: memory-leak
        list = next;
    }
}
