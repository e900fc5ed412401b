#pragma once

#include <cstddef>

typedef char* pstr;

pstr pstr_new(const char* text);
size_t pstr_len(const char* s);
void pstr_free(pstr s);
