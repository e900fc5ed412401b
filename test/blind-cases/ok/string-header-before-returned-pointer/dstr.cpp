#include "dstr.h"

#include <stdlib.h>
#include <string.h>

struct header {
    size_t len;
};

#define HEADER(s) ((struct header *)((s) - sizeof(struct header)))

dstr dstr_new(const char *text) {
    size_t len = strlen(text);
    struct header *h = (struct header *)malloc(sizeof *h + len + 1);
    if (!h)
        abort();
    h->len = len;
    memcpy(h + 1, text, len + 1);
    return (char *)(h + 1);
}

dstr dstr_cat(dstr s, const char *text) {
    size_t old = dstr_len(s);
    size_t extra = strlen(text);
    struct header *h = (struct header *)realloc(HEADER(s), sizeof *h + old + extra + 1);
    if (!h)
        abort();
    s = (char *)(h + 1);
    memcpy(s + old, text, extra + 1);
    h->len = old + extra;
    return s;
}

size_t dstr_len(const dstr s) {
    return HEADER(s)->len;
}

void dstr_free(dstr s) {
    if (s)
        free(s - sizeof(struct header));
}
