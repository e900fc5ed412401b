#include "pstr.h"
#include <cstdlib>
#include <cstring>

pstr pstr_new(const char* text) {
    size_t len = strlen(text);
    char* block = (char*)malloc(sizeof(size_t) + len + 1);
    if (!block)
        return NULL;
    memcpy(block, &len, sizeof len);
    block += sizeof(size_t);
    memcpy(block, text, len + 1);
    return block;
}

size_t pstr_len(const char* s) {
    return ((const size_t*)s)[-1];
}

void pstr_free(pstr s) {
    if (s)
        free(s - sizeof(size_t));
}
