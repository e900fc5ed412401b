#pragma once

#include <cstddef>

extern "C" {
char* sql_quote(const char* text);
}
