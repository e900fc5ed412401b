#include "sqlutil.h"
#include <cstdlib>
#include <cstring>

char* sql_quote(const char* text) {
    char* out = static_cast<char*>(malloc(strlen(text) * 2 + 3)); // expect: mismatched-free
    if (!out)
        abort();
    size_t n = 0;
    out[n++] = '\'';
    for (; *text; ++text) {
        if (*text == '\'')
            out[n++] = '\'';
        out[n++] = *text;
    }
    out[n++] = '\'';
    out[n] = 0;
    return out;
}
