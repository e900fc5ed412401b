#pragma once

#include <cstddef>
#include <new>

typedef char* lstr;
lstr lstr_new(const char* text);
size_t lstr_len(const char* str);
void lstr_free(lstr str);
