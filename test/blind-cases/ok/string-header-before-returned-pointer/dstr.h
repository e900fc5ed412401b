#pragma once

#include <stddef.h>

typedef char *dstr;

dstr dstr_new(const char *text);
dstr dstr_cat(dstr s, const char *text);
size_t dstr_len(const dstr s);
void dstr_free(dstr s);
